import "./properties.css";
import "./controls.css";
import { SlidersHorizontal } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { type Command, useCommands } from "../commands/index.ts";
import { closeAllPanels, useSession } from "../store/index.ts";
import { EmptyState } from "../ui/index.ts";
import { setOpen } from "./panel/folds.ts";
import { NodePanel } from "./panel/NodePanel.tsx";

const COMMANDS: readonly Command[] = [
  {
    id: "properties.closeAll",
    title: "Close All Panels",
    menu: "View",
    enabled: () => useSession.getState().panels.length > 0,
    run: closeAllPanels,
  },
];

export function PropertiesPane(): ReactNode {
  const panels = useSession((session) => session.panels);
  const list = useRef<HTMLDivElement>(null);
  const newest = panels[0];
  useCommands(COMMANDS);
  useEffect(() => {
    if (newest === undefined) return;
    setOpen(newest, true);
    // A knob that is being revealed scrolls to itself.
    const { reveal } = useSession.getState();
    if (reveal?.node !== newest || reveal.knob === undefined) list.current?.scrollTo(0, 0);
  }, [newest]);

  if (panels.length === 0) {
    return (
      <EmptyState icon={SlidersHorizontal} title="No node is open">
        Double-click a node in the graph to edit its knobs.
      </EmptyState>
    );
  }
  return (
    <div ref={list} className="properties">
      {panels.map((node) => (
        <NodePanel key={node} node={node} />
      ))}
    </div>
  );
}
