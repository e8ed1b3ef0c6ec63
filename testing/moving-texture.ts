import type { CompNode } from "../comp/document/document.ts";
import type { TestPicture } from "./engine.ts";

/** Waves of several lengths and directions, so that no part of the texture repeats another. */
const WAVES = [
  [0.05, 0.03],
  [-0.07, 0.11],
  [0.19, 0.05],
  [0.13, -0.29],
  [0.47, 0.31],
  [-0.37, 0.61],
] as const;

/** An expression for a texture between 0.05 and 0.65, at the place that two other expressions give. */
export const texture = (x: string, y: string): string =>
  `(0.35 + 0.05 * (${WAVES.map(([a, b], index) => `sin(${a} * (${x}) + ${b} * (${y}) + ${index})`).join(" + ")}))`;

/** A solid picture whose three colours are this expression. */
export const drawn = (light: string, alpha: string = "1"): CompNode => ({
  op: "Expression",
  knobs: { expr0: light, expr1: light, expr2: light, expr3: alpha },
});

/** The mean of `measure` over the pixels of a box. */
export function meanOver(
  [left, bottom, right, top]: TestPicture["region"],
  measure: (x: number, y: number) => number,
): number {
  let sum = 0;
  for (let y = bottom; y < top; y++) for (let x = left; x < right; x++) sum += measure(x, y);
  return sum / ((right - left) * (top - bottom));
}
