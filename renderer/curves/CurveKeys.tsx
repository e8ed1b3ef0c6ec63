import type { PointerEvent, ReactNode } from "react";
import { dragKey, dragTangent, type Pressed } from "./gestures.ts";
import { type CurveModel, type PlotCurve, slopedSides } from "./model.ts";
import type { Projection } from "./view.ts";

const TANGENT_PIXELS = 34;
/** With more keys than this selected on a curve, their tangents would hide it. */
const MAX_TANGENTS = 12;
/** Keys that lie closer together than this are drawn as one. */
const KEY_PIXELS = 3;

interface CurveKeysProps {
  readonly curve: PlotCurve;
  readonly model: CurveModel;
  readonly projection: Projection;
  /** Makes the listener for a press of the main button. */
  readonly onPress: (start: (pressed: Pressed) => void) => (event: PointerEvent<SVGElement>) => void;
}

export function CurveKeys({ curve, model, projection, onPress }: CurveKeysProps): ReactNode {
  const { toPixels, perPixel, width } = projection;
  const picked = model.selection.get(curve.id) ?? new Set<number>();
  let lastLeft = -Infinity;
  return curve.keys.map((key, at) => {
    const [left, top] = toPixels(key.x, key.y);
    if (left < -TANGENT_PIXELS || left > width + TANGENT_PIXELS) return null;
    const showsTangents = picked.has(at) && picked.size <= MAX_TANGENTS;
    if (left - lastLeft < KEY_PIXELS && curve.keys.length > width / KEY_PIXELS && !showsTangents) return null;
    lastLeft = left;
    return (
      <g key={at} transform={`translate(${left} ${top})`}>
        {(showsTangents ? slopedSides(curve, at, model.isTime) : []).map((side) => {
          const angle = Math.atan((key[side] * perPixel[0]) / perPixel[1]);
          const reach = side === "slopeOut" ? TANGENT_PIXELS : -TANGENT_PIXELS;
          const [x, y] = [reach * Math.cos(angle), -reach * Math.sin(angle)];
          return (
            <g key={side} className="curve-tangent" data-side={side}>
              <path d={`M0 0L${x} ${y}`} />
              <circle
                cx={x}
                cy={y}
                r={2.5}
                onPointerDown={onPress((pressed) => dragTangent(pressed, curve, at, side))}
              />
            </g>
          );
        })}
        <g
          className="curve-key"
          data-key={key.x}
          data-selected={picked.has(at)}
          onPointerDown={onPress((pressed) => dragKey(pressed, curve.id, at))}
        >
          <circle r={7} />
          <path d={key.mode === "constant" ? "M-3-3H3V3H-3Z" : "M0-4L4 0L0 4L-4 0Z"} />
        </g>
      </g>
    );
  });
}
