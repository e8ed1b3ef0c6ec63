import {
  Circle,
  Diamond,
  Feather,
  type LucideIcon,
  MousePointer2,
  PenTool,
  Spline,
  Square,
  Triangle,
} from "lucide-react";
import { type ReactNode, useEffect, useMemo } from "react";
import { useCommands } from "../../../commands/index.ts";
import { useDerived, useDocument, useSession } from "../../../store/index.ts";
import { Checkbox, classes, IconButton, Tooltip } from "../../../ui/index.ts";
import type { HandleOf, ToolProps } from "../kind.ts";
import { selectedKeys } from "./actions.ts";
import { rotoCommands } from "./commands.ts";
import { storedShapes } from "./scene.ts";
import { setRoto, type Tool, useRoto, useRotos } from "./state.ts";

const TOOLS: readonly { tool: Tool; icon: LucideIcon; label: string; hint: string }[] = [
  {
    tool: "select",
    icon: MousePointer2,
    label: "Select",
    hint: "Ctrl-drag a point to feather. Double-click an outline to add one.",
  },
  {
    tool: "bezier",
    icon: PenTool,
    label: "Bézier",
    hint: "Click or drag to add points. Click the first, or press Enter, to close.",
  },
  {
    tool: "ellipse",
    icon: Circle,
    label: "Ellipse",
    hint: "Drag. Shift makes a circle, and Ctrl starts from the middle.",
  },
  {
    tool: "rectangle",
    icon: Square,
    label: "Rectangle",
    hint: "Drag. Shift makes a square, and Ctrl starts from the middle.",
  },
];

export function ShapesToolbar({ node, handle }: ToolProps<HandleOf<"shapes">>): ReactNode {
  const target = useMemo(() => ({ node, knob: handle.shapes }), [node, handle.shapes]);
  const { tool, selection } = useRoto(node);
  const isAutoKeyed = useRotos((rotos) => rotos.isAutoKeyed);
  const keys = useDerived(() => selectedKeys(target));
  const isOnKey = useSession(({ frame }) => keys.includes(frame));
  const opened = useDocument((document) => document.opened);
  useCommands(useMemo(() => rotoCommands(target), [target]));

  useEffect(() => {
    useRotos.setState({ active: node });
    setRoto(node, { tool: storedShapes(target).length === 0 ? "bezier" : "select" });
    return () => {
      useRotos.setState({ active: null });
      setRoto(node, { unfinished: null });
    };
  }, [node, target, opened]);

  const disabled = selection.size === 0;
  return (
    <>
      {TOOLS.map(({ tool: each, icon, label }) => (
        <IconButton key={each} icon={icon} label={label} command={`roto.${each}`} pressed={tool === each} />
      ))}
      <span className="toolbar-divider" />
      <IconButton icon={Spline} label="Smooth" command="roto.smooth" disabled={disabled} />
      <IconButton icon={Triangle} label="Cusp" command="roto.cusp" disabled={disabled} />
      <IconButton icon={Feather} label="Feather" command="roto.feather" disabled={disabled} />
      <span className="toolbar-divider" />
      <IconButton
        className={classes("roto-key", keys.length > 0 && "is-animated", isOnKey && "is-on-key")}
        icon={Diamond}
        label={isOnKey ? "Remove the shape's key" : "Key the shape"}
        command="roto.key"
        disabled={disabled}
      />
      <Tooltip content="An edit keys the whole shape at this frame. When off, it shifts every key alike.">
        <span>
          <Checkbox checked={isAutoKeyed} onChange={(isOn) => useRotos.setState({ isAutoKeyed: isOn })}>
            Auto-key
          </Checkbox>
        </span>
      </Tooltip>
      <span className="toolbar-divider" />
      <span className="dim truncate roto-hint">{TOOLS.find((each) => each.tool === tool)!.hint}</span>
    </>
  );
}
