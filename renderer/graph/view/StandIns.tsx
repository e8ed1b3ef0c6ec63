import { type CSSProperties, memo, type ReactNode, useMemo } from "react";
import type { Shape } from "../drawing/drawing.ts";
import { centreOf, grow, overlaps, type Rect, spans } from "../drawing/geometry.ts";
import { useDrawingAtRest } from "../drawing/store.ts";
import { Sketch } from "./Sketch.tsx";

/** How far a pan can go without a pause before the boxes have no names, in the graph's units. */
const NAMED_REACH = 2500;

const Name = memo(function Name({ shape: { name, box, face } }: { readonly shape: Shape }): ReactNode {
  const [x, y] = centreOf(box);
  return (
    <text x={x} y={y} style={{ "--fill": face.color } as CSSProperties}>
      {name}
    </text>
  );
});

/** Plain boxes, names and wires for all that lies around the part that has elements. Only a pan brings them into view. */
export const StandIns = memo(function StandIns({ around }: { readonly around: Rect }): ReactNode {
  const drawing = useDrawingAtRest();
  const [outside, named] = useMemo(() => {
    const reach = grow(around, NAMED_REACH);
    const shapes = [...drawing.values()].filter(({ box }) => !overlaps(around, box));
    const unwired = (shape: Shape): Shape => ({
      ...shape,
      ports: shape.ports.filter(({ from, at }) => from && !spans(around, from, at)),
    });
    return [
      new Map(shapes.map((shape) => [shape.name, unwired(shape)])),
      shapes.filter(({ face, box }) => face.kind === "node" && overlaps(reach, box)),
    ];
  }, [drawing, around]);
  return (
    <svg className="graph-layer graph-stand-ins" aria-hidden>
      <Sketch drawing={outside} />
      {named.map((shape) => (
        <Name key={shape.name} shape={shape} />
      ))}
    </svg>
  );
});
