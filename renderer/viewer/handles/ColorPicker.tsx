import { Pipette } from "lucide-react";
import type { ReactNode } from "react";
import { useColorPicking } from "../../properties/controls/color-picking.ts";
import { useOp, useViewedNode, viewNode } from "../../store/index.ts";
import { Button } from "../../ui/index.ts";
import { setViewer, useViewer } from "../state.ts";
import type { HandleOf, ToolProps } from "./kind.ts";

export function ColorToolbar({ node, handle: { color: name } }: ToolProps<HandleOf<"color">>): ReactNode {
  const knob = useOp(node)?.knobs[name];
  const [isPicking, togglePicking] = useColorPicking(node, name, knob);
  const isViewed = useViewedNode() === node;
  const showsAlpha = useViewer(({ channel }) => channel === "A") && isViewed;
  function toggleAlpha(): void {
    viewNode(node);
    setViewer({ layer: "", channel: showsAlpha ? "RGB" : "A" });
  }
  return (
    <>
      <Button
        icon={Pipette}
        pressed={isPicking}
        onClick={togglePicking}
        tooltip="Click a pixel, or drag a box for its mean. The colour comes from this node's input."
      >
        Pick {knob?.label ?? name}
      </Button>
      <Button variant="quiet" pressed={showsAlpha} onClick={toggleAlpha} tooltip={`View the matte of ${node}`}>
        Show alpha
      </Button>
    </>
  );
}
