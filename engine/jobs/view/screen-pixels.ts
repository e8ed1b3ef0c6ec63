import { type Box, boxes } from "../../../sdk/box.ts";
import type { PixelFunction } from "../../../sdk/pixel/function.ts";
import { term } from "../../../sdk/pixel/term.ts";
import { Value } from "../../../sdk/pixel/value.ts";
import type { Recipe } from "../../graph/image.ts";

export const PACKED = "packed";

/** When a smaller whole number is added to this float, it lands in the low bits of the sum. */
const LOW_BITS = 2 ** 23;

const byteOf = (value: Value): Value => Value.of(0).max(value).min(1).mul(255).add(0.5).floor();

/** Packs R, G and B into the three low bytes of one float. The top byte keeps that float an ordinary number. */
const pack: PixelFunction = ({ in: { r, g, b } }) => {
  const redAndGreen = byteOf(g).mul(256).add(byteOf(r)).add(LOW_BITS).term;
  const halfOfBlue = byteOf(b).mul(32_768).add(LOW_BITS).term;
  return { [PACKED]: new Value(term("addInt", redAndGreen, term("addInt", halfOfBlue, halfOfBlue))) };
};

/** Rounds R, G and B to 8 bits in the same kernel that computes them, and leaves one plane to fetch, not three. */
export const packedForScreen = (image: Recipe, box: Box): Recipe => image.map(pack, undefined, { box });

/** Turns a packed plane, in place, into the bytes that a canvas takes: R, G, B and an opaque A, top row first. */
export function unpackForScreen(plane: Float32Array, box: Box): Uint8Array {
  const [width, height] = [boxes.width(box), boxes.height(box)];
  const words = new Int32Array(plane.buffer);
  for (let row = 0; row < height / 2; row++) {
    const [low, high] = [row * width, (height - 1 - row) * width];
    for (let x = 0; x < width; x++) {
      const word = words[low + x]!;
      words[low + x] = words[high + x]! | 0xff000000;
      words[high + x] = word | 0xff000000;
    }
  }
  return new Uint8Array(plane.buffer);
}

/** Turns a packed plane, in place, into R, G, B and A bytes, bottom row first. */
export function unpackWithAlpha(plane: Float32Array, alpha: Float32Array): Uint8Array {
  const bytes = new Uint8ClampedArray(plane.buffer);
  for (let at = 0; at < alpha.length; at++) bytes[at * 4 + 3] = alpha[at]! * 255;
  return new Uint8Array(plane.buffer);
}
