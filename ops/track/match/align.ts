import { LeastSquares } from "../solve.ts";
import { compare, type Pattern } from "./pattern.ts";
import { cutOut, type Pose, type Window } from "./window.ts";

export interface Match extends Pose {
  /** 1 minus the correlation. */
  readonly error: number;
  /** The share of the pattern that is inside the frame. */
  readonly overlap: number;
  /** What lies under the pattern. */
  readonly values: Float32Array;
}

const MOST_STEPS = 24;
/** In pixels. */
const SETTLED = 0.005;
/**
 * How much a shape is expected to change in a frame. It holds still what the pattern leaves open, such as the scale of
 * a corner, and gives way wherever the picture says otherwise.
 */
const SHAPE_CHANGE = 0.006;

type Shape = Pose["shape"];

const times = ([a, b, c, d]: Shape, [e, f, g, h]: Shape): Shape => [
  a * e + b * g,
  a * f + b * h,
  c * e + d * g,
  c * f + d * h,
];

function inverse([a, b, c, d]: Shape): Shape {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area];
}

/** The usual square of a misfit, which a few large ones do not sway. */
function usualSquare(misfits: Float32Array): number {
  const sizes = new Float32Array(128);
  let count = 0;
  for (let at = 0; at < misfits.length; at += Math.ceil(misfits.length / sizes.length)) {
    if (!Number.isNaN(misfits[at])) sizes[count++] = Math.abs(misfits[at]!);
  }
  return (1.5 * sizes.subarray(0, count).sort()[count >> 1]!) ** 2 + 1e-5;
}

/**
 * Finds, to a small fraction of a pixel, the place and shape near `start` at which the pattern fits the window, whatever
 * its gain and offset. These are Gauss-Newton steps, inverse compositional, in which pixels that disagree count less.
 */
export function align(pattern: Pattern, window: Window, start: Pose): Match {
  const { radius, values, slopeX, slopeY } = pattern;
  const terms = new Float64Array(8).fill(1);
  const misfits = new Float32Array(values.length);
  let pose = start;
  let found = cutOut(window, pose, radius);
  let { mean: offset, deviation: gain } = compare(values, found);

  for (let step = 0; step < MOST_STEPS && gain > 0; step++) {
    for (let at = 0; at < values.length; at++) misfits[at] = (found[at]! - offset) / gain - values[at]!;
    const noise = usualSquare(misfits);
    const problem = new LeastSquares(8);
    let [squares, weights] = [0, 0];
    for (let v = -radius, at = 0; v <= radius; v++) {
      for (let u = -radius; u <= radius; u++, at++) {
        const x = slopeX[at]!;
        const y = slopeY[at]!;
        const misfit = misfits[at]!;
        // On an edge, a misfit is expected: it is what half a pixel's move or a little blur gives.
        const weight = 1 / (1 + (misfit * misfit) / (9 * noise + (x * x + y * y) / 4));
        if (Number.isNaN(weight)) continue;
        terms[0] = x * u;
        terms[1] = x * v;
        terms[2] = y * u;
        terms[3] = y * v;
        terms[4] = x;
        terms[5] = y;
        terms[6] = values[at]!;
        problem.add(terms, misfit, weight);
        squares += weight * misfit * misfit;
        weights += weight;
      }
    }
    times(inverse(start.shape), pose.shape).forEach((value, index) => {
      problem.pull(index, value - (index % 3 === 0 ? 1 : 0), (squares / weights + 1e-5) / SHAPE_CHANGE ** 2);
    });
    const change = problem.solve();
    if (!change) break;

    const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0, moreGain = 0, moreOffset = 0] = change;
    const shape = times(pose.shape, inverse([1 + a, b, c, 1 + d]));
    pose = { shape, at: [pose.at[0] - shape[0] * x - shape[1] * y, pose.at[1] - shape[2] * x - shape[3] * y] };
    [offset, gain] = [offset + gain * moreOffset, gain * (1 + moreGain)];
    found = cutOut(window, pose, radius);
    if (Math.hypot(x, y) + radius * Math.hypot(a, b, c, d) < SETTLED) break;
  }
  const { correlation, overlap } = compare(values, found);
  return { ...pose, error: Math.max(0, 1 - correlation), overlap, values: found };
}
