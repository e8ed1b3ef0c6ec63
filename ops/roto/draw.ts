import { type Box, boxes, channels, defineStage } from "bipack/sdk";
import { easel } from "./canvas.ts";
import { combine } from "./combine.ts";
import { cover } from "./coverage.ts";
import { type Fade, startFade } from "./fade.ts";
import { soften } from "./feather.ts";
import type { Figure } from "./figure.ts";

export interface Moment {
  /** The lowest first. */
  readonly figures: readonly Figure[];
  /** A layer comes before those inside it. */
  readonly fades: readonly Fade[];
}

export interface Drawing {
  /** One for each moment of the shutter's time. */
  readonly moments: readonly Moment[];
  /** They are drawn on the input's channels, and not on black. */
  readonly isOnInput: boolean;
}

const canvasOf = easel();

/** Which number of a colour a channel takes. Any but red, green and blue takes the alpha. */
function partOf(channel: string): number {
  const part = channels.RGBA.indexOf(channels.partOf(channel));
  return part < 0 ? 3 : part;
}

/** Each of `planes` takes the number of the figures' colours that is at its index in `parts`. */
export function drawMoment(
  { figures, fades }: Moment,
  planes: readonly Float32Array[],
  parts: readonly number[],
  tile: Box,
  checkCancelled: () => void,
): void {
  const begun: { end: number; finish: () => void }[] = [];
  let nextFade = 0;
  for (const [index, figure] of figures.entries()) {
    while (nextFade < fades.length && fades[nextFade]!.start <= index) {
      const { end, opacity } = fades[nextFade++]!;
      for (const plane of planes)
        begun.push({ end, finish: startFade(figures.slice(index, end), opacity, plane, tile) });
    }
    const canvas = canvasOf(boxes.intersect(figure.box, tile));
    if (!boxes.isEmpty(canvas.box)) {
      checkCancelled();
      cover(figure.polygon, canvas.box, canvas.matte);
      if (figure.rim.length > 0) soften(canvas, figure);
    }
    for (const [at, plane] of planes.entries()) combine(figure, parts[at]!, canvas, plane, tile);
    while (begun.length > 0 && begun.at(-1)!.end <= index + 1) begun.pop()!.finish();
  }
}

export const drawStage = defineStage<Drawing>({
  needs: ({ params, output }) => (params.isOnInput ? { in: output } : {}),
  compute({ params: { moments, isOnInput }, inputs, output, checkCancelled }) {
    // On black, channels in which every figure has the same colour are drawn once.
    const areAlike = (a: number, b: number): boolean =>
      moments.every(({ figures }) => figures.every(({ color }) => color[a] === color[b]));
    const twins = output.channels.map((channel) =>
      isOnInput ? channel : (output.channels.find((other) => areAlike(partOf(other), partOf(channel))) ?? channel),
    );
    const drawn = [...new Set(twins)];
    const results = drawn.map((channel) => output.plane(channel));
    const planes = moments.length > 1 ? results.map(({ length }) => new Float32Array(length)) : results;

    for (const [count, moment] of moments.entries()) {
      for (const [at, plane] of planes.entries()) {
        if (isOnInput) inputs.in.read(drawn[at]!, plane);
        else if (count > 0) plane.fill(0);
      }
      drawMoment(moment, planes, drawn.map(partOf), output.box, checkCancelled);
      if (planes === results) break;
      // A running mean keeps a pixel that never changes exact.
      for (const [index, mean] of results.entries()) {
        const plane = planes[index]!;
        for (let at = 0; at < mean.length; at++) mean[at]! += (plane[at]! - mean[at]!) / (count + 1);
      }
    }
    for (const [at, channel] of output.channels.entries())
      if (twins[at] !== channel) output.write(channel, results[drawn.indexOf(twins[at]!)]!);
  },
});
