import { type Lifted, Value } from "bipack/sdk";

/** From `knee` up, (scale × code + offset)^gamma + lift. Below it, slope × code + toeLift. */
export interface PowerCurve {
  readonly kind: "power";
  readonly gamma: number;
  readonly scale: number;
  readonly offset: number;
  readonly slope: number;
  readonly knee: number;
  readonly lift: number;
  readonly toeLift: number;
}

/** Light at evenly spaced codes from 0 to 1, as an ICC profile may give it. It is only ever decoded. */
interface SampledCurve {
  readonly kind: "sampled";
  readonly table: Float32Array;
  readonly last: number;
}

/** How code values stand for linear light. It is plain data, so that it can be a kernel's params. */
export type Curve = { readonly kind: "linear" } | PowerCurve | SampledCurve;

export const LINEAR_CURVE: Curve = { kind: "linear" };

/** Values below 0 pass through. */
export function gammaCurve(gamma: number): PowerCurve {
  return { kind: "power", gamma, scale: 1, offset: 0, slope: 1, knee: 0, lift: 0, toeLift: 0 };
}

export const SRGB_CURVE: PowerCurve = {
  ...gammaCurve(2.4),
  scale: 1 / 1.055,
  offset: 0.055 / 1.055,
  slope: 1 / 12.92,
  knee: 0.04045,
};

export function decodeCurve(code: Value, curve: Lifted<Curve>): Value {
  switch (curve.kind) {
    case "linear":
      return code;
    case "power": {
      const upper = code.mul(curve.scale).add(curve.offset).max(0).pow(curve.gamma).add(curve.lift);
      return code.lt(curve.knee).select(code.mul(curve.slope).add(curve.toeLift), upper);
    }
    case "sampled": {
      const place = code.mul(curve.last);
      return curve.table.at(place).lerp(curve.table.at(place.add(1)), place.sub(place.floor()));
    }
  }
}

export function encodeCurve(light: Value, curve: Lifted<Curve>): Value {
  switch (curve.kind) {
    case "linear":
      return light;
    case "power": {
      const root = light.sub(curve.lift).pow(Value.of(1).div(curve.gamma));
      const toe = light.sub(curve.toeLift).div(curve.slope);
      return toe.lt(curve.knee).select(toe, root.sub(curve.offset).div(curve.scale));
    }
    case "sampled":
      throw new TypeError("a sampled curve cannot be encoded");
  }
}
