import type { Format } from "../../sdk/box.ts";
import type { OpDescription } from "../../sdk/catalog.ts";
import type { Handle } from "../../sdk/handles.ts";

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const UPRIGHT = [
  [0.5, 0],
  [0.5, 1],
];

/** Where a handle says that a null knob lies, in fractions of the format. */
function placeIn(handle: Handle, knob: string): readonly number[] | undefined {
  if (handle.kind === "point") return handle.at === knob ? handle.auto : undefined;
  if (handle.kind === "box") return handle.box === knob ? handle.auto : undefined;
  if (handle.kind === "line") return (handle.auto ?? UPRIGHT)[handle.ends.indexOf(knob)];
  return handle.kind === "quad" ? (handle.auto ?? CORNERS)[handle.corners.indexOf(knob)] : undefined;
}

/** Where editing an automatic knob starts from. Only the op knows what it really uses. */
export function automaticValue(op: OpDescription, knob: string, { width, height }: Format): unknown {
  const { kind, min = 0 } = op.knobs[knob]!;
  if (kind !== "xy" && kind !== "box") return Math.max(min, 0);
  const declared = op.handles?.map((handle) => placeIn(handle, knob)).find(Boolean);
  const place = declared ?? (kind === "xy" ? [0.5, 0.5] : [0, 0, 1, 1]);
  return place.map((fraction, at) => fraction * (at % 2 === 0 ? width : height));
}
