import { OpError } from "bipack/sdk";
import { decodeOperation } from "../curve.ts";
import { triple } from "../gamut.ts";
import { type LogCurve, withToe } from "../log-curves.ts";
import { forEachChannel, type PerChannel } from "./channels.ts";
import { inverseOf, type Operations } from "./operation.ts";

/** code = logSideSlope × log(linSideSlope × light + linSideOffset) + logSideOffset. With no fields, it is log2. */
export interface LogShape {
  readonly base?: number | undefined;
  readonly logSideSlope?: PerChannel | undefined;
  readonly logSideOffset?: PerChannel | undefined;
  readonly linSideSlope?: PerChannel | undefined;
  readonly linSideOffset?: PerChannel | undefined;
  /** Below this light a camera's curve is a straight line. */
  readonly linSideBreak?: PerChannel | undefined;
  /** That line's slope. Without one, it is the curve's tangent. */
  readonly linearSlope?: PerChannel | undefined;
}

function channelCurve({ base = 2, ...shape }: LogShape, index: 0 | 1 | 2): LogCurve {
  const own = (value?: PerChannel): number | undefined =>
    value === undefined ? undefined : forEachChannel(value)[index];
  if (!(base > 0) || base === 1) throw new OpError(`a logarithm's base must be above 0 and not 1, but it is ${base}`);
  const curve = {
    perStop: (own(shape.logSideSlope) ?? 1) / Math.log2(base),
    gain: own(shape.linSideSlope) ?? 1,
    flare: own(shape.linSideOffset) ?? 0,
    offset: own(shape.logSideOffset) ?? 0,
  };
  if (curve.perStop === 0) throw new OpError("the slope on the log side cannot be 0");
  if (curve.gain === 0) throw new OpError("the slope on the linear side cannot be 0");
  const knee = own(shape.linSideBreak);
  if (knee === undefined) return { kind: "log", ...curve, toe: null };
  if (curve.gain * knee + curve.flare <= 0) throw new OpError(`the curve has no logarithm at its break, ${knee}`);
  return withToe(curve, knee, own(shape.linearSlope));
}

/** From light to code values: a plain, affine or camera log, by which fields it has. */
export const logOperations = (shape: LogShape): Operations => [
  inverseOf(decodeOperation(triple((index) => channelCurve(shape, index)))),
];
