// The tone scales of ACES 1. For a 48-nit screen, an output transform's curve follows the reference rendering's.
// For HDR, ACES 1.1 has one curve, with the reference rendering's shadows and a shoulder that depends on the peak.

import { sampledOperation } from "../lut/sampled.ts";
import { logOperations } from "../operations/log.ts";
import type { Operations } from "../operations/operation.ts";

/** Half of a curve from log10 to log10: an evenly spaced quadratic B-spline between two inputs. */
type Spline = readonly [from: number, to: number, coefficients: readonly number[]];

function splineAt(x: number, [from, to, coefficients]: Spline): number {
  const spans = coefficients.length - 2;
  const position = spans * Math.min(1, Math.max(0, (x - from) / (to - from)));
  const span = Math.min(spans - 1, Math.floor(position));
  const t = position - span;
  const [a, b, c] = coefficients.slice(span) as [number, number, number];
  return (a * (1 - t) ** 2 + b * (1 + 2 * t * (1 - t)) + c * t ** 2) / 2;
}

const stopsFromGrey = (stops: number): number => Math.log10(0.18 * 2 ** stops);

const RENDERING_LOW: Spline = [
  stopsFromGrey(-15),
  stopsFromGrey(0),
  [-4, -4, -3.1573765773, -0.4852499958, 1.8477324706],
];
const RENDERING_HIGH: Spline = [stopsFromGrey(0), stopsFromGrey(18), [-0.7185482425, 2.0810307172, 3.6681241237, 4, 4]];

const rendering = (x: number): number => splineAt(x, x < stopsFromGrey(0) ? RENDERING_LOW : RENDERING_HIGH);

const [DARK, GREY, BRIGHT] = [-6.5, 0, 6.5].map((stops) => rendering(stopsFromGrey(stops))) as [number, number, number];

const OUTPUT_LOW: Spline = [
  DARK,
  GREY,
  [-1.6989700043, -1.6989700043, -1.4779, -1.2291, -0.8648, -0.448, 0.00518, 0.4511080334, 0.9113744414],
];
const OUTPUT_HIGH: Spline = [
  GREY,
  BRIGHT,
  [0.5154386965, 0.8470437783, 1.1358, 1.3802, 1.5197, 1.5985, 1.6467, 1.6746091357, 1.687873339],
];
const SLOPE_BEYOND_BRIGHT = 0.04;

const output = (x: number): number =>
  splineAt(x, x < GREY ? OUTPUT_LOW : OUTPUT_HIGH) + SLOPE_BEYOND_BRIGHT * Math.max(0, x - BRIGHT);

const ENTRIES = 8192;

/**
 * From a scene's light to a screen's, which is 0 at its black and 1 at its white. `curve` is from log10 to log10 of
 * nits. It must be flat beyond the two ends of `stops`, which count from middle grey.
 */
function toneScale(
  curve: (x: number) => number,
  [low, high]: readonly [number, number],
  [black, white]: readonly [number, number],
  darkest = 0,
): Operations {
  const grey = Math.log2(0.18);
  const lightAt = (stops: number): number => (10 ** curve(stopsFromGrey(stops)) - black) / (white - black);
  // Only the last entry reaches the top, so that the inverse takes the top to the end of the curve.
  const belowTop = lightAt(high) * (1 - 2 ** -23);
  const table = sampledOperation({ low: grey + low, high: grey + high, size: ENTRIES }, (_, index) => {
    if (index === 0) return darkest;
    return index === ENTRIES - 1
      ? lightAt(high)
      : Math.min(belowTop, lightAt(low + ((high - low) * index) / (ENTRIES - 1)));
  });
  return [...logOperations({}), table];
}

/**
 * OpenColorIO's fit of some shoulders is 0.5% less steep at its last joint than the Academy's curve. This is what that
 * adds to the curve, which still passes through its joints. It is 0.05% of the light at most, but the inverse magnifies it.
 */
function easing(x: number, [from, to, [, , bend, peak]]: Spline): number {
  const spans = (3 * (x - from)) / (to - from) - 2;
  const size = Math.min(1, Math.abs(spans));
  const shape = size < 0.5 ? size - 1.5 * size ** 2 : (1 - size) ** 2 / 2;
  return -0.005 * (peak! - bend!) * Math.sign(spans) * shape;
}

/** What rounding leaves of black in OpenColorIO. A display's power raises it to a code of 0.00005. */
const ROUNDED_BLACK = 2 ** -35;

/** The Academy's curve, or with `isRefitted` OpenColorIO's fit of it. */
export function cinemaToneScale(isRefitted: boolean): Operations {
  const curve = (x: number): number => output(rendering(x) + (isRefitted ? easing(x, RENDERING_HIGH) : 0));
  return toneScale(curve, [-6.5, 18], [0.02, 48], isRefitted ? ROUNDED_BLACK : 0);
}

const SLOPE_AT_GREY = 1.55;

/** The shoulder lies between that of a 48-nit screen, 6.5 stops long, and that of a 10,000-nit one, of 18. */
function shoulderFor(peakNits: number): { stops: number; spline: Spline } {
  const peak = Math.log10(peakNits);
  const share = (peak - Math.log10(48)) / (4 - Math.log10(48));
  const stops = 6.5 + 11.5 * share;
  const [from, to] = [stopsFromGrey(0), stopsFromGrey(stops)];
  const rise = (SLOPE_AT_GREY * (to - from)) / 6;
  const bend = GREY + (0.89 + 0.01 * share) * (peak - GREY);
  return { stops, spline: [from, to, [GREY - rise, GREY + rise, bend, peak, peak]] };
}

/** At these peaks OpenColorIO's fit of the shoulder is eased. */
const EASED_PEAKS = [108, 1000];

/** The exposure is raised until middle grey shows at `greyNits`. */
export function hdrToneScale(peakNits: number, greyNits: number): Operations {
  const { stops, spline } = shoulderFor(peakNits);
  const curve = (x: number): number =>
    splineAt(x, x < stopsFromGrey(0) ? RENDERING_LOW : spline) +
    (EASED_PEAKS.includes(peakNits) ? easing(x, spline) : 0);
  let raised = 0;
  for (let step = 2; step > 1e-9; step /= 2)
    if (curve(stopsFromGrey(raised + step)) <= Math.log10(greyNits)) raised += step;
  return toneScale((x) => curve(x + Math.log10(2 ** raised)), [-15 - raised, stops - raised], [1e-4, peakNits]);
}
