import { type Box, boxes, defineStage } from "bipack/sdk";
import { cover } from "./coverage.ts";
import { type Canvas, soften } from "./feather.ts";
import type { Figure } from "./figure.ts";
import { LOCAL_OPERATIONS, OPERATIONS } from "./shapes.ts";

export interface Drawing {
  /** The figures at each moment of the shutter's time, the lowest first. */
  readonly moments: readonly (readonly Figure[])[];
  /** They are drawn on the input's channels, and not on black. */
  readonly isOnInput: boolean;
}

/** Combines a figure, whose matte is in `canvas`, with `plane`, the pixels of `tile`. */
function combine(
  { opacity, operation, isInverted }: Figure,
  { box, matte }: Canvas,
  plane: Float32Array,
  tile: Box,
): void {
  const operate = OPERATIONS[operation];
  const [outside, gain] = isInverted ? [opacity, -opacity] : [0, opacity];
  const [width, tileWidth] = [boxes.width(box), boxes.width(tile)];
  const isLocal = outside === 0 && LOCAL_OPERATIONS.has(operation);
  let done = 0;
  function passTo(end: number): void {
    if (!isLocal) for (let at = done; at < end; at++) plane[at] = operate(outside, plane[at]!);
  }
  for (let y = box[1], from = 0; y < box[3]; y++) {
    const start = (y - tile[1]) * tileWidth + box[0] - tile[0];
    passTo(start);
    done = start + width;
    for (let at = start; at < done; at++, from++) {
      const a = outside + gain * matte[from]!;
      // Nearly every shape is `over`, which is worth sparing the call.
      plane[at] = operation === "over" ? a + plane[at]! * (1 - a) : operate(a, plane[at]!);
    }
  }
  passTo(plane.length);
}

export const drawStage = defineStage<Drawing>({
  needs: ({ params, output }) => (params.isOnInput ? { in: output } : {}),
  compute({ params: { moments, isOnInput }, inputs, output, checkCancelled }) {
    const boxOf = (figure: Figure): Box => boxes.intersect(figure.box, output.box);
    const largest = moments.flat().reduce((most, figure) => Math.max(most, boxes.area(boxOf(figure))), 0);
    const scratch = (): Float32Array => new Float32Array(largest);
    const buffers = { matte: scratch(), outward: scratch(), inward: scratch(), own: scratch() };
    const drawn = isOnInput ? output.channels : output.channels.slice(0, 1);
    const results = drawn.map((channel) => output.plane(channel));
    const planes = moments.length > 1 ? results.map(({ length }) => new Float32Array(length)) : results;

    for (const [moment, figures] of moments.entries()) {
      for (const [at, plane] of planes.entries()) {
        if (isOnInput) inputs.in.read(drawn[at]!, plane);
        else if (moment > 0) plane.fill(0);
      }
      for (const figure of figures) {
        const canvas = { ...buffers, box: boxOf(figure) };
        if (!boxes.isEmpty(canvas.box)) {
          checkCancelled();
          cover(figure.polygon, canvas.box, canvas.matte);
          if (figure.rim.length > 0) soften(canvas, figure.rim);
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
