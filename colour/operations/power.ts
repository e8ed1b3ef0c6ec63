import { OpError, Value } from "bipack/sdk";
import { decodeOperation, gammaCurve, LINEAR_CURVE, type PowerCurve } from "../curve.ts";
import { type Triple, triple } from "../gamut.ts";
import { forEachChannel, type PerChannel, within } from "./channels.ts";
import { clampOperation } from "./clamp.ts";
import { defineOperation, type Operation, type Operations, type Rgb } from "./operation.ts";

const mirror = (curve: PowerCurve): PowerCurve => ({ ...curve, isMirrored: true });

/** x^gamma. Values below 0 become 0, follow the curve's mirror image, or stay as they are. */
export function powerOperations(gamma: PerChannel, negatives: "clamp" | "mirror" | "passThrough"): Operations {
  const gammas = within("exponent", gamma, 0.01, 100);
  const power = decodeOperation(
    triple((index) => {
      if (gammas[index] === 1) return LINEAR_CURVE;
      return negatives === "mirror" ? mirror(gammaCurve(gammas[index])) : gammaCurve(gammas[index]);
    }),
  );
  return negatives === "clamp" ? [clampOperation({ low: 0, high: null }), power] : [power];
}

/** A gamma of 1 or an offset of 0 has no tangent through the origin, so each is kept this far off, as in OpenColorIO. */
const MARGIN = 1e-6;

function curveWithToe(statedGamma: number, statedOffset: number): PowerCurve {
  const [gamma, offset] = [Math.max(statedGamma, 1 + MARGIN), Math.max(statedOffset, MARGIN)];
  const knee = offset / (gamma - 1);
  const slope = ((knee + offset) / (1 + offset)) ** gamma / knee;
  return { ...gammaCurve(gamma), scale: 1 / (1 + offset), offset: offset / (1 + offset), slope, knee };
}

/** ((x + offset) / (1 + offset))^gamma, with its tangent through the origin as a toe. It goes from codes to light. */
export function powerWithToeOperations(
  gamma: PerChannel,
  offset: PerChannel,
  negatives: "linear" | "mirror" = "linear",
): Operations {
  const [gammas, offsets] = [within("gamma", gamma, 1, 10), within("offset", offset, 0, 0.9)];
  if (gammas.every((each) => each === 1) && offsets.every((each) => each === 0)) return [];
  const curves = triple((index) => curveWithToe(gammas[index], offsets[index]));
  return [decodeOperation(negatives === "mirror" ? triple((index) => mirror(curves[index])) : curves)];
}

const raised = (rgb: Rgb, exponents: Rgb): Rgb => triple((index) => Value.of(0).max(rgb[index]).pow(exponents[index]));

function reciprocals(exponents: Triple): Triple {
  if (exponents.includes(0)) throw new OpError("an exponent of 0 has no inverse");
  return triple((index) => 1 / exponents[index]);
}

const forwardForm = ({ params, isInverse }: Operation<Triple>): Triple => (isInverse ? reciprocals(params) : params);

/** Two steps of a 32-bit float at 1. */
const ROUNDING = 2 ** -22;

const firstVersionPower: (exponents: Triple) => Operation = defineOperation<Triple>("version 1 power", {
  forward: raised,
  inverse: raised,
  prepareInverse: reciprocals,
  isIdentity: (exponents) => exponents.every((exponent) => Math.abs(exponent - 1) <= ROUNDING),
  join: (first, second) => [
    firstVersionPower(triple((index) => forwardForm(first)[index] * forwardForm(second)[index])),
  ],
});

/** The power of a version 1 config. It takes any exponent, and clamps at 0 unless it and its neighbours come to 1. */
export const firstVersionPowerOperations = (exponent: PerChannel): Operations => [
  firstVersionPower(forEachChannel(exponent)),
];
