// The CIE's chromaticities, and its L*u*v*, from XYZ.

import { Value } from "bipack/sdk";
import { defineOperation, type Rgb } from "../operations/operation.ts";

/** Black has no chromaticity, and gets 0. */
const reciprocal = (value: Value): Value => value.eq(0).select(0, Value.of(1).div(value));

function toXyY([X, Y, Z]: Rgb): Rgb {
  const scale = reciprocal(X.add(Y).add(Z));
  return [X.mul(scale), Y.mul(scale), Y];
}

function fromXyY([x, y, Y]: Rgb): Rgb {
  const sum = Y.mul(reciprocal(y));
  return [x.mul(sum), Y, Value.of(1).sub(x).sub(y).mul(sum)];
}

function toUvY([X, Y, Z]: Rgb): Rgb {
  const scale = reciprocal(X.add(Y.mul(15)).add(Z.mul(3)));
  return [X.mul(4).mul(scale), Y.mul(9).mul(scale), Y];
}

function fromUvY([u, v, Y]: Rgb): Rgb {
  const scale = Y.mul(reciprocal(v.mul(4)));
  return [u.mul(9).mul(scale), Y, Value.of(12).sub(u.mul(3)).sub(v.mul(20)).mul(scale)];
}

const D65 = { u: 0.19783001, v: 0.46831999 };
/** L* is 1 at white here, not 100. Below this it is a straight line. */
const TOE = { lightness: 0.08, slope: (29 / 3) ** 3 / 100 };

function toLuv(xyz: Rgb): Rgb {
  const [u, v, Y] = toUvY(xyz);
  const [line, root] = [Y.mul(TOE.slope), Y.pow(1 / 3)];
  const lightness = line.le(TOE.lightness).select(line, root.mul(1.16).sub(0.16));
  const scale = lightness.mul(13);
  return [lightness, u.sub(D65.u).mul(scale), v.sub(D65.v).mul(scale)];
}

function fromLuv([lightness, u, v]: Rgb): Rgb {
  const [scale, root] = [reciprocal(lightness.mul(13)), lightness.add(0.16).div(1.16)];
  const Y = lightness.le(TOE.lightness).select(lightness.div(TOE.slope), root.mul(root).mul(root));
  return fromUvY([u.mul(scale).add(D65.u), v.mul(scale).add(D65.v), Y]);
}

export const XYZ_TO_XYY = defineOperation<object>("xyY", { forward: toXyY, inverse: fromXyY })({});
export const XYZ_TO_UVY = defineOperation<object>("uvY", { forward: toUvY, inverse: fromUvY })({});
export const XYZ_TO_LUV = defineOperation<object>("CIELUV", { forward: toLuv, inverse: fromLuv })({});
