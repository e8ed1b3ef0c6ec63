import type { Box, XY } from "bipack/sdk";
import { Correlator } from "./correlator.ts";
import type { Pattern } from "./pattern.ts";
import { cutOut, type Grid, type Pose, type Window } from "./window.ts";

/** A place, to the nearest pixel, that looks like the pattern. */
export interface Peak {
  readonly at: XY;
  readonly correlation: number;
}

/** A larger pattern is first sought at half size, as often as it takes. */
const LARGEST_SIDE = 31;
const WEAKEST_PEAK = 0.4;
const MOST_PEAKS = 12;

function halve({ values, width, height }: Grid): Grid {
  const small = { width: width >> 1, height: height >> 1, values: new Float32Array((width >> 1) * (height >> 1)) };
  for (let y = 0; y < small.height; y++) {
    for (let x = 0, at = 2 * y * width; x < small.width; x++, at += 2) {
      small.values[y * small.width + x] = values[at]! + values[at + 1]! + values[at + width]! + values[at + width + 1]!;
    }
  }
  return small;
}

function bestNear(correlator: Correlator, [x0, y0]: XY): Peak {
  let best: Peak = { at: [x0, y0], correlation: -1 };
  for (let y = y0 - 2; y <= y0 + 2; y++) {
    for (let x = x0 - 2; x <= x0 + 2; x++) {
      const correlation = correlator.at(x, y);
      if (correlation > best.correlation) best = { at: [x, y], correlation };
    }
  }
  return best;
}

/** Each peak is where the stamp's first value lies. */
function peaksOf(stamp: Grid, area: Grid): Peak[] {
  const correlator = new Correlator(stamp, area);
  if (stamp.width > LARGEST_SIDE) {
    return peaksOf(halve(stamp), halve(area)).map(({ at: [x, y] }) => bestNear(correlator, [2 * x, 2 * y]));
  }
  // With a border of zeros, so that every place has eight neighbours.
  const [width, height] = [area.width - stamp.width + 3, area.height - stamp.width + 3];
  const scores = new Float32Array(width * height);
  for (let y = 1; y < height - 1; y++) correlator.fillRow(y - 1, scores.subarray(y * width + 1, (y + 1) * width - 1));
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const peaks: Peak[] = [];
  for (let at = 0; at < scores.length; at++) {
    const correlation = scores[at]!;
    if (correlation > WEAKEST_PEAK && around.every((step) => scores[at + step]! <= correlation)) {
      peaks.push({ at: [(at % width) - 1, Math.floor(at / width) - 1], correlation });
    }
  }
  return peaks.sort((a, b) => b.correlation - a.correlation).slice(0, MOST_PEAKS);
}

/** The window's pixels in a box, with its edges repeated. */
function crop({ values, box: [left, bottom], width, height }: Window, [x0, y0, x1, y1]: Box): Grid {
  const area = { width: x1 - x0, height: y1 - y0, values: new Float32Array((x1 - x0) * (y1 - y0)) };
  for (let y = y0, at = 0; y < y1; y++) {
    const row = Math.min(Math.max(y - bottom, 0), height - 1) * width;
    for (let x = x0; x < x1; x++) area.values[at++] = values[row + Math.min(Math.max(x - left, 0), width - 1)]!;
  }
  return area;
}

/** The places that look most like the pattern in the shape that it last had, with its middle in `middles`. */
export function search(pattern: Pattern, [a, b, c, d]: Pose["shape"], window: Window, middles: Box): Peak[] {
  const area = a * d - b * c;
  const radius = Math.max(2, Math.round(pattern.radius * Math.sqrt(area)));
  const values = cutOut(pattern.source, { at: pattern.at, shape: [d / area, -b / area, -c / area, a / area] }, radius);
  const stamp = { values, width: 2 * radius + 1, height: 2 * radius + 1 };
  const [x0, y0, x1, y1] = middles;
  const peaks = peaksOf(stamp, crop(window, [x0 - radius, y0 - radius, x1 + radius, y1 + radius]));
  return peaks.map(({ at: [x, y], correlation }) => ({ at: [x0 + x + 0.5, y0 + y + 0.5], correlation }));
}
