// The tone scale of ACES 1.0 for a 48-nit screen: the reference rendering's curve, and then the output transform's.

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

const BLACK_NITS = 0.02;
const WHITE_NITS = 48;

/** The curve is flat beyond these stops from middle grey. */
export const TONE_STOPS = { low: -6.5, high: 18 } as const;

/** The screen's light, from 0 at its black to 1 at its white, at `size` evenly spaced stops. */
export function toneTable(size: number): Float32Array {
  return Float32Array.from({ length: size }, (_, index) => {
    const stops = TONE_STOPS.low + ((TONE_STOPS.high - TONE_STOPS.low) * index) / (size - 1);
    const nits = 10 ** output(rendering(stopsFromGrey(stops)));
    return index === 0 ? 0 : (nits - BLACK_NITS) / (WHITE_NITS - BLACK_NITS);
  });
}
