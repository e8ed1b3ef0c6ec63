import { type Box, boxes } from "bipack/sdk";
import type { Canvas } from "./canvas.ts";
import type { Figure } from "./figure.ts";
import { BENT_OPERATIONS, OPERATIONS } from "./operations.ts";

/** An operation as b · (scale + scaleBy · m) + add + addBy · m, where m is the matte. */
interface Blend {
  readonly scale: number;
  readonly scaleBy: number;
  readonly add: number;
  readonly addBy: number;
}

function blendRow(
  blend: Blend,
  matte: Float32Array,
  from: number,
  plane: Float32Array,
  start: number,
  end: number,
): void {
  const { scale, scaleBy, add, addBy } = blend;
  for (let at = start; at < end; at++) {
    const m = matte[from + at - start]!;
    plane[at] = plane[at]! * (scale + scaleBy * m) + (add + addBy * m);
  }
}

/** Combines a figure, whose matte is in `canvas`, with `plane`: the pixels of `tile` in one `part` of its colour. */
export function combine(figure: Figure, part: number, canvas: Canvas, plane: Float32Array, tile: Box): void {
  const [{ opacity, operation, isInverted }, { box, matte }] = [figure, canvas];
  const [color, merge] = [figure.color[part]!, OPERATIONS[operation]];
  const operate = (m: number, b: number): number => merge(color * m, b, m);
  const [outside, inside] = isInverted ? [opacity, 0] : [0, opacity];
  const [add, scale] = [operate(outside, 0), operate(outside, 1) - operate(outside, 0)];
  const addBy = operate(inside, 0) - add;
  const blend = { scale, scaleBy: operate(inside, 1) - operate(inside, 0) - scale, add, addBy };
  const isBent = BENT_OPERATIONS.has(operation);
  const [width, tileWidth] = [boxes.width(box), boxes.width(tile)];
  let done = 0;
  function passTo(end: number): void {
    if (isBent || add !== 0 || scale !== 1)
      for (let at = done; at < end; at++) plane[at] = operate(outside, plane[at]!);
  }
  for (let y = box[1], from = 0; y < box[3]; y++, from += width) {
    const start = (y - tile[1]) * tileWidth + box[0] - tile[0];
    passTo(start);
    done = start + width;
    if (!isBent) blendRow(blend, matte, from, plane, start, done);
    else
      for (let x = 0; x < width; x++) {
        plane[start + x] = operate(outside + (inside - outside) * matte[from + x]!, plane[start + x]!);
      }
  }
  passTo(plane.length);
}
