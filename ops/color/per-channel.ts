import type { Pixel, PixelResult, Value } from "bipack/sdk";

/** A place in a colour knob: R, G, B or A. */
export type Component = 0 | 1 | 2 | 3;

/** Prepares one thing for each of R, G, B and A. */
export function perComponent<T>(make: (component: Component) => T): readonly [T, T, T, T] {
  return [make(0), make(1), make(2), make(3)];
}

/** Changes R, G, B and A, each by itself. The host keeps only the channels that the artist chose. */
export function perChannel({ r, g, b, a }: Pixel, change: (x: Value, component: Component) => Value): PixelResult {
  return { r: change(r, 0), g: change(g, 1), b: change(b, 2), a: change(a, 3) };
}

/** Stands in for a 0 that a formula would divide by, which gives the limit and no NaN. */
export const NEARLY_ZERO = 1e-6;

export const exponentOfGamma = (gamma: number): number => 1 / Math.max(gamma, NEARLY_ZERO);
