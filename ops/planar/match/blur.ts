// A blurred edge that is off a cell's centre looks like a moved one. So the template is blurred as the picture is.
import { MOST_BLUR, WIDE } from "./cells.ts";

/** The xx, xy and yy of a blur's covariance, in the template's pixels. */
export type Blur = readonly [xx: number, xy: number, yy: number];

export const SHARP: Blur = [0, 0, 0];

/** The variances along a blur's long and short axes, and the angle of the first. */
function axesOf([xx, xy, yy]: Blur): [long: number, short: number, angle: number] {
  const [mean, spread] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  return [Math.max(0, mean + spread), Math.max(0, mean - spread), Math.atan2(2 * xy, xx - yy) / 2];
}

function blurOf(long: number, short: number, angle: number): Blur {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [long * cos * cos + short * sin * sin, (long - short) * cos * sin, long * sin * sin + short * cos * cos];
}

/** A box of this variance reaches so far each way. */
const reachOf = (variance: number): number => Math.sqrt(3 * variance);

/** Whether a level whose pixels are `step` apart keeps enough around each cell to be blurred so much. */
export function fitsLevel(blur: Blur, step: number): boolean {
  const [long, short] = axesOf(blur);
  return reachOf(long + short) < MOST_BLUR * step;
}

/** A little more of a blur, or with a `sign` of -1 a little less: all round, and in each of four directions. */
export const NUDGES: readonly ((blur: Blur, step: number, sign: number) => Blur)[] = [
  [1, 0, 1],
  [1, 0, 0],
  [0, 0, 1],
  [0.5, 0.5, 0.5],
  [0.5, -0.5, 0.5],
].map((way) => (blur, step, sign) => {
  const amount = sign * (0.08 * step * step + 0.15 * (blur[0] + blur[2]));
  return blurOf(...axesOf(blur.map((entry, at) => entry + amount * way[at]!) as unknown as Blur));
});

/** A box with the blur's axes, as pairs of an offset in a wide patch and a weight. */
export function tapsOf(blur: Blur, step: number): number[] {
  const [long, short, angle] = axesOf(blur);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  function along(variance: number): number[] {
    const reach = reachOf(variance) / step;
    const count = 1 + Math.ceil(3 * reach);
    return Array.from({ length: count }, (_, at) => reach * ((2 * at + 1) / count - 1));
  }
  const [lengthways, crossways] = [along(long), along(short)];
  const weights = new Float32Array(WIDE * WIDE);
  for (const u of lengthways) {
    for (const v of crossways) {
      const [x, y] = [MOST_BLUR + u * cos - v * sin, MOST_BLUR + u * sin + v * cos];
      const [at, right, up] = [Math.floor(y) * WIDE + Math.floor(x), x % 1, y % 1];
      weights[at]! += (1 - right) * (1 - up);
      weights[at + 1]! += right * (1 - up);
      weights[at + WIDE]! += (1 - right) * up;
      weights[at + WIDE + 1]! += right * up;
    }
  }
  const taps: number[] = [];
  for (let at = 0; at < weights.length; at++)
    if (weights[at]! > 0) taps.push(at, weights[at]! / (lengthways.length * crossways.length));
  return taps;
}
