import type { ReactNode, PointerEvent as ReactPointerEvent } from "react";
import type { XY } from "../../../sdk/knobs.ts";
import { setKnobValue } from "../../store/index.ts";
import { stop } from "../../timeline/transport.ts";
import { dragOnStage, isForTools, placeOnStage } from "../drag.ts";
import type { Drag } from "./geometry.ts";
import { projectionOf } from "./onward.tsx";

export interface GripProps {
  readonly node: string;
  /** What it moves, such as `translate`. */
  readonly name: string;
  readonly hint?: string;
  readonly cursor?: string;
  /** Gives the knobs' new values. The function that is here at the press serves the whole drag. */
  readonly onDrag: (drag: Drag) => Readonly<Record<string, unknown>>;
  readonly children: ReactNode;
}

/** Makes shapes set knobs. One drag is one undo step, Escape drops it, and animated knobs get keys. */
export function Grip({ node, name, hint, cursor = "move", onDrag, children }: GripProps): ReactNode {
  function press(event: ReactPointerEvent): void {
    if (!isForTools(event)) return;
    const from: XY = projectionOf(node).toImage(placeOnStage(event));
    const isAlternate = event.ctrlKey || event.metaKey;
    stop();
    dragOnStage(event, {
      label: `Move ${node}.${name}`,
      onMove(place, { shiftKey: isConstrained }) {
        const projection = projectionOf(node);
        const drag = { from, to: projection.toImage(place), zoom: projection.scale[1], isConstrained, isAlternate };
        for (const [knob, value] of Object.entries(onDrag(drag))) setKnobValue({ node, knob }, value);
      },
    });
  }

  return (
    <g className="grip" aria-label={`${node}.${name}`} style={{ cursor }} onPointerDown={press}>
      <title>{`${node}.${name}${hint ? `. ${hint}` : ""}`}</title>
      {children}
    </g>
  );
}
