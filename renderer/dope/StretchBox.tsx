import type { ReactNode } from "react";
import type { Span } from "../../comp/clips/timing.ts";
import type { Projection } from "../curves/view.ts";
import { clamp } from "../properties/numbers/numbers.ts";
import { ROW_HEIGHT } from "./marks.ts";
import type { Line } from "./rows.ts";
import type { Chosen } from "./selection.ts";

/** The grips stand this far outside the selection, clear of its outermost keys and of a clip's trims. */
const GAP = 11;
const OUT_OF_VIEW = 20;

interface StretchBoxProps {
  readonly chosen: Chosen;
  readonly span: Span;
  readonly lines: readonly Line[];
  readonly projection: Projection;
}

/** A box around the selection, whose sides stretch it. */
export function StretchBox({ chosen, span, lines, projection: { toPixels, width } }: StretchBoxProps): ReactNode {
  const curves = new Set(chosen.keys.map(([curve]) => curve));
  const holdsSome = ({ row }: Line): boolean =>
    chosen.clips.includes(row.clip!) || row.curves.some((curve) => curves.has(curve));
  const [first, last] = [lines.findIndex(holdsSome), lines.findLastIndex(holdsSome)];
  if (first < 0) return null;
  const [top, bottom] = [first, last + 1].map((line) => toPixels(0, -line * ROW_HEIGHT)[1]) as [number, number];
  const sides = [toPixels(span[0], 0)[0] - GAP, toPixels(span[1], 0)[0] + GAP].map(
    (side) => Math.round(clamp(side, -OUT_OF_VIEW, width + OUT_OF_VIEW)) + 0.5,
  );
  return (
    <g className="dope-stretch">
      <path d={`M${sides[0]} ${top + 0.5}H${sides[1]}V${bottom - 0.5}H${sides[0]}Z`} />
      {(["start", "end"] as const).map((grip, at) => (
        <rect key={grip} data-grip={grip} x={sides[at]! - 1.5} y={top + 3} width={3} height={bottom - top - 6} rx={1.5}>
          <title>Drag to stretch</title>
        </rect>
      ))}
    </g>
  );
}
