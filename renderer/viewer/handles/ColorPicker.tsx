import { Pipette } from "lucide-react";
import type { ReactNode } from "react";
import { nodeAt } from "../../../comp/document/document.ts";
import { useColorPicking } from "../../properties/controls/color-picking.ts";
import { getComp, getViewedNode, useOp, useViewedNode, viewNode } from "../../store/index.ts";
import { Button } from "../../ui/index.ts";
import { getViewer, setViewer, useViewer, type ViewerState } from "../state.ts";
import type { HandleOf, ToolProps } from "./kind.ts";

/** What the viewer showed before Show alpha, and for which node that was pressed. */
let before:
  | {
      readonly matteOf: string;
      readonly node: string | undefined;
      readonly look: Pick<ViewerState, "layer" | "channel">;
    }
  | undefined;

function showAlpha(matteOf: string): void {
  const { layer, channel } = getViewer();
  before = { matteOf, node: getViewedNode(), look: { layer, channel } };
  viewNode(matteOf);
  setViewer({ layer: "", channel: "A" });
}

function leaveAlpha(): void {
  const back = before?.matteOf === getViewedNode() ? before : undefined;
  before = undefined;
  if (back?.node !== undefined && nodeAt(getComp(), back.node)) viewNode(back.node);
  setViewer(back?.look ?? { channel: "RGB" });
}

export function ColorToolbar({ node, handle: { color: name } }: ToolProps<HandleOf<"color">>): ReactNode {
  const knob = useOp(node)?.knobs[name];
  const [isPicking, togglePicking] = useColorPicking(node, name, knob);
  const isViewed = useViewedNode() === node;
  const showsAlpha = useViewer(({ channel }) => channel === "A") && isViewed;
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
      <Button
        variant="quiet"
        pressed={showsAlpha}
        onClick={() => (showsAlpha ? leaveAlpha() : showAlpha(node))}
        tooltip={`View the matte of ${node}. Press again to go back.`}
      >
        Show alpha
      </Button>
    </>
  );
}
