import { memo, type ReactNode } from "react";
import { useEngine, useSession } from "../../store/index.ts";
import type { Drawing, Shape } from "../drawing/drawing.ts";
import { pathOf } from "../scope.ts";
import { heatColor } from "./heat.ts";
import { hasFailed } from "./insides.ts";

const outlineOf = ({ box: { x, y, width, height } }: Shape): string => `M${x},${y}h${width}v${height}h${-width}z`;

/** A whole graph as a few paths, one for each colour: for the minimap, and for large graphs seen from afar. */
export const Sketch = memo(function Sketch({ drawing }: { readonly drawing: Drawing }): ReactNode {
  const selection = useSession((session) => session.selection);
  const profile = useSession((session) => session.profile);
  const statuses = useEngine(({ status }) => status);
  const fills = new Map<string, string>();
  let wires = "";
  for (const shape of drawing.values()) {
    if (shape.face.kind === "backdrop") continue;
    const path = pathOf(shape.name);
    const own = profile ? heatColor(statuses, path) : shape.face.color;
    const color = selection.has(path) ? "var(--accent)" : hasFailed(statuses, path) ? "var(--error)" : own;
    fills.set(color, (fills.get(color) ?? "") + outlineOf(shape));
    for (const { from, at } of shape.ports) if (from) wires += `M${from.map(Math.round)}L${at.map(Math.round)}`;
  }
  return (
    <g className="graph-sketch">
      <path className="graph-sketch-wires" d={wires} />
      {Array.from(fills, ([fill, outlines]) => (
        <path key={fill} style={{ fill }} d={outlines} />
      ))}
    </g>
  );
});
