import { type LuminanceGain, surroundOperation } from "../surround.ts";
import { AP1_LUMA } from "./saturation.ts";

const GAMMA = 0.9811;

const gainOf = (gamma: number): LuminanceGain => ({
  weights: AP1_LUMA,
  exponent: gamma - 1,
  darkest: 1e-10,
  isMirrored: false,
});

/** From a cinema's dark surround to an office's dim one, for light in ACEScg. */
export const DARK_TO_DIM = surroundOperation([gainOf(GAMMA), gainOf(1 / GAMMA)]);
