import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import { classes } from "../../ui/index.ts";
import { useGraph } from "../state.ts";

const GAP = 14;
const ROOM_NEEDED = [360, 110] as const;

/** One tooltip for all the nodes, ports and wires. */
export function HintBox(): ReactNode {
  const hint = useGraph((graph) => graph.hint);
  if (!hint) return null;
  const [x, y] = hint.at;
  const style = {
    ...(x + ROOM_NEEDED[0] < innerWidth ? { left: x + GAP } : { right: innerWidth - x + GAP }),
    ...(y + ROOM_NEEDED[1] < innerHeight ? { top: y + GAP } : { bottom: innerHeight - y + GAP }),
  };
  return createPortal(
    <div className={classes("tooltip graph-hint", hint.isRefusal && "is-refusal")} role="tooltip" style={style}>
      {hint.text}
    </div>,
    document.body,
  );
}
