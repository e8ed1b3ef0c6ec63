// Some conversions magnify the last bit of a float past 0.1%: a display's curve just above black, where a matrix has
// left a channel at almost 0, and the inverse of a tone scale near its top. OpenColorIO's result is noise there too.

import { type Triple, triple } from "../colour/gamut.ts";
import { defineOperation, type Operations } from "../colour/operations/operation.ts";
import { simplified } from "../colour/operations/simplify.ts";
import { pixelErrors } from "./ocio.ts";
import { runOperations } from "./operations.ts";
import type { FakeTile } from "./tiles.ts";

/** Sixteen steps of a 32-bit float, as a share of the pixel's largest channel. */
const ROUNDING = 2 ** -19;

const DIRECTIONS: readonly Triple[] = [
  [1, 1, 1],
  [-1, -1, -1],
  [1, -1, 1],
  [-1, 1, 1],
  [1, 1, -1],
];

const nudge = defineOperation<Triple>("nudge", {
  forward(rgb, direction) {
    const step = rgb[0].abs().max(rgb[1].abs()).max(rgb[2].abs()).max(1e-3).mul(ROUNDING);
    return triple((index) => rgb[index].add(step.mul(direction[index])));
  },
  inverse: (rgb) => rgb,
});

export interface Agreement {
  /** The largest of any pixel. */
  readonly error: number;
  /** The pixels that are over 0.1% from `expected`, and so were measured again with the allowance. */
  readonly noisyPixels: number;
}

/** A pixel that is over 0.1% off is allowed as much as it moves when every operation's input is rounded another way. */
export function agreementOf(samples: FakeTile, operations: Operations, expected: FakeTile): Agreement {
  const actual = runOperations(samples, operations);
  const plain = pixelErrors(actual, expected);
  const noisyPixels = plain.filter((error) => error >= 1e-3).length;
  if (noisyPixels === 0) return { error: Math.max(...plain), noisyPixels };
  const nudged = DIRECTIONS.map((direction) =>
    runOperations(
      samples,
      simplified(operations).flatMap((operation) => [nudge(direction), operation]),
    ),
  );
  const allowed = pixelErrors(actual, expected, (name, index) =>
    Math.max(...nudged.map((each) => Math.abs(each.plane(name)[index]! - actual.plane(name)[index]!))),
  );
  return { error: Math.max(...plain.map((error, index) => (error < 1e-3 ? error : allowed[index]!))), noisyPixels };
}
