import { type Box, boxes, defineStage } from "bipack/sdk";
import { type Canvas, easel } from "./canvas.ts";
import { cover } from "./coverage.ts";
import { soften } from "./feather.ts";
import type { Figure } from "./figure.ts";
import { BENT_OPERATIONS, OPERATIONS } from "./shapes.ts";

export interface Drawing {
  /** The figures at each moment of the shutter's time, the lowest first. */
  readonly moments: readonly (readonly Figure[])[];
  /** They are drawn on the input's channels, and not on black. */
  readonly isOnInput: boolean;
}

const canvasOf = easel();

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

/** Combines a figure, whose matte is in `canvas`, with `plane`, the pixels of `tile`. */
function combine({ opacity, operation, isInverted }: Figure, canvas: Canvas, plane: Float32Array, tile: Box): void {
  const { box, matte } = canvas;
  const operate = OPERATIONS[operation];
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

export const drawStage = defineStage<Drawing>({
  needs: ({ params, output }) => (params.isOnInput ? { in: output } : {}),
  compute({ params: { moments, isOnInput }, inputs, output, checkCancelled }) {
    const drawn = isOnInput ? output.channels : output.channels.slice(0, 1);
    const results = drawn.map((channel) => output.plane(channel));
    const planes = moments.length > 1 ? results.map(({ length }) => new Float32Array(length)) : results;

    for (const [moment, figures] of moments.entries()) {
      for (const [at, plane] of planes.entries()) {
        if (isOnInput) inputs.in.read(drawn[at]!, plane);
        else if (moment > 0) plane.fill(0);
      }
      for (const figure of figures) {
        const canvas = canvasOf(boxes.intersect(figure.box, output.box));
        if (!boxes.isEmpty(canvas.box)) {
          checkCancelled();
          cover(figure.polygon, canvas.box, canvas.matte);
          if (figure.rim.length > 0) soften(canvas, figure);
        }
        for (const plane of planes) combine(figure, canvas, plane, output.box);
      }
      if (planes === results) break;
      // A running mean keeps a pixel that never changes exact.
      for (const [index, mean] of results.entries()) {
        const plane = planes[index]!;
        for (let at = 0; at < mean.length; at++) mean[at]! += (plane[at]! - mean[at]!) / (moment + 1);
      }
    }
    for (const channel of output.channels.slice(drawn.length)) output.write(channel, results[0]!);
  },
});
