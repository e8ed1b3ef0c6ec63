import { Pipette } from "lucide-react";
import type { ReactNode } from "react";
import { useColorPicking } from "../../properties/controls/color-picking.ts";
import { useOp } from "../../store/index.ts";
import { Button } from "../../ui/index.ts";
import { toggleChannel, useViewer } from "../state.ts";
import type { HandleOf, ToolProps } from "./kind.ts";

export function ColorToolbar({ node, handle: { color: name } }: ToolProps<HandleOf<"color">>): ReactNode {
  const knob = useOp(node)?.knobs[name];
  const [isPicking, togglePicking] = useColorPicking(node, name, knob);
  const showsAlpha = useViewer(({ channel }) => channel === "A");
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
      <Button variant="quiet" pressed={showsAlpha} onClick={() => toggleChannel("A")}>
        Show alpha
      </Button>
    </>
  );
}
