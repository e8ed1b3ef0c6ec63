import { createContext, type ReactNode, type PointerEvent as ReactPointerEvent, useContext } from "react";
import type { XY } from "../../../sdk/knobs.ts";
import { knobTitle } from "../../store/index.ts";
import { stop } from "../../timeline/transport.ts";
import { dragOnStage, isForTools, placeOnStage } from "../drag.ts";
import { setShownValue } from "../mapping/edit.ts";
import { projectionOf } from "../mapping/index.tsx";
import { type Drag, zoomAt } from "./geometry.ts";

/** Whether the grips inside it lie in the pixels of their node's input. */
export const InInput = createContext(false);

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
  const isInInput = useContext(InInput);

  function press(event: ReactPointerEvent): void {
    if (!isForTools(event)) return;
    const atPress = projectionOf(node, isInInput);
    const from: XY = atPress.toImage(placeOnStage(event));
    const isAlternate = event.ctrlKey || event.metaKey;
    stop();
    dragOnStage(event, {
      label: `Move ${knobTitle(node, name)}`,
      onMove(place, { shiftKey: isConstrained }) {
        // A handle in the input moves its own picture, as a crop that reformats does, and would run from the pointer.
        const projection = isInInput ? atPress : projectionOf(node);
        const drag = {
          from,
          to: projection.toImage(place),
          zoom: zoomAt(projection, from),
          isConstrained,
          isAlternate,
        };
        for (const [knob, value] of Object.entries(onDrag(drag))) setShownValue(node, knob, value);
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
