import { type Box, boxes, type Matrix, matrices } from "bipack/sdk";
import { project } from "../../track/fit.ts";
import { depthAt, middleOf, scaleAt } from "./geometry.ts";
import { loops, type Plane } from "./loops.ts";
import { LARGEST_STAMP, type Picture } from "./picture.ts";
import type { Template } from "./template.ts";

const MOST_PEAKS = 4;
/** A peak that is lower than this share of the highest is not worth trying. */
const LOWEST_PEAK = 0.6;
/** The stamp is this much coarser than the template's small copy, so that an error in the pose matters less. */
const COARSER = 1.5;

const planeOf = (values: Float32Array, box: Box): Plane => [values.byteOffset, boxes.width(box), boxes.height(box)];

/** The columns and rows of the highest scores that no neighbour beats. */
function peaksOf(scores: Float32Array, width: number, side: number): [number, number][] {
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const peaks: number[] = [];
  let highest = 0;
  for (let y = 1; y < side - 1; y++) {
    for (let at = y * width + 1; at < y * width + side - 1; at++) {
      if (!(scores[at]! > LOWEST_PEAK * highest) || around.some((step) => scores[at + step]! > scores[at]!)) continue;
      highest = Math.max(highest, scores[at]!);
      peaks.push(at);
    }
  }
  const best = peaks.filter((at) => scores[at]! > LOWEST_PEAK * highest).sort((a, b) => scores[b]! - scores[a]!);
  return best.slice(0, MOST_PEAKS).map((at) => [at % width, Math.floor(at / width)]);
}

/** The moves of a pose that look most like the template, the likeliest first. `reach` is in the stamp's pixels. */
export function search({ look, spots, box }: Template, picture: Picture, pose: Matrix, reach: number): Matrix[] {
  const places = spots.filter((spot) => depthAt(pose, spot) > 0).map((spot) => project(pose, spot));
  const spanned = places.map(([x, y]): Box => [x - 4, y - 4, x + 4, y + 4]).reduce(boxes.union, boxes.empty);
  const bounds = boxes.intersect(spanned, boxes.grow(picture.box, Math.max(picture.box[2], picture.box[3])));
  const fromPicture = matrices.invert(matrices.chain(look.toPicture, pose));
  const longest = Math.max(boxes.width(bounds), boxes.height(bounds));
  const step = Math.max(1, COARSER * look.step * scaleAt(pose, middleOf(box)), longest / LARGEST_STAMP);
  if (!fromPicture || boxes.isEmpty(bounds) || !Number.isFinite(step)) return [];

  const blocksOver = (length: number): number => Math.min(LARGEST_STAMP, 8 * Math.ceil(length / step / 8));
  const stampBox: Box = [0, 0, blocksOver(boxes.width(bounds)), blocksOver(boxes.height(bounds))];
  const areaBox = boxes.grow(stampBox, reach);
  const toPicture = matrices.chain(matrices.scale(step, step), matrices.move(bounds[0], bounds[1]));
  const { work } = picture;
  const [stamp, area] = [planeOf(work.stamp, stampBox), planeOf(work.area, areaBox)];
  work.look.set(look.values);
  work.matrix.set(matrices.chain(toPicture, fromPicture));
  loops().resample(stamp[0], 0, 0, stamp[1], stamp[2], ...planeOf(work.look, look.box), work.matrix.byteOffset);
  picture.resample(work.area, areaBox, toPicture, step);
  loops().scoreShifts(work.scores.byteOffset, ...stamp, ...area, work.gains.byteOffset);
  return peaksOf(work.scores, area[1], 2 * reach + 1).map(([x, y]) =>
    matrices.chain(pose, matrices.move((x - reach) * step, (y - reach) * step)),
  );
}
