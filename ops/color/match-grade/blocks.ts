// Finds which blocks of two pictures show the same thing.
import type { XY } from "bipack/sdk";
import { correlation, reduced, type Shapes, shapeAt } from "./shapes.ts";

/** A block's corner in one picture, and how far away it lies in the other. */
export interface Match {
  readonly at: XY;
  readonly move: XY;
  readonly side: number;
}

/** Blocks of this side are sought all over a picture that is reduced to about this longer side. */
const [BLOCK, SEARCHED] = [8, 128];
/** Blocks that correlate less than this are not the same. */
const ALIKE = 0.85;
/** A match elsewhere must correlate this much better than staying in place. */
const BETTER = 0.02;
/** With a smaller share of the blocks matched, the pictures are taken to show different things. */
const FEWEST = 0.15;

function cornersOf({ width, height }: Shapes, step: number): XY[] {
  const along = (length: number): number[] =>
    Array.from({ length: Math.floor((length - BLOCK) / step) + 1 }, (_, index) => index * step);
  return along(height).flatMap((y) => along(width).map((x): XY => [x, y]));
}

const isNear = (a: XY, b: XY, reach: number): boolean =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) <= reach;

function bestMatches(from: Shapes, to: Shapes): Match[] {
  const places = cornersOf(to, 1);
  const shapes = places.map((place) => shapeAt(place, BLOCK, to));
  return cornersOf(from, BLOCK).flatMap((at): Match[] => {
    const shape = shapeAt(at, BLOCK, from);
    const inPlace = correlation(shape, shapeAt(at, BLOCK, to));
    let best: Match[] = inPlace >= ALIKE ? [{ at, move: [0, 0], side: BLOCK }] : [];
    let toBeat = Math.max(ALIKE, inPlace + BETTER);
    for (let index = 0; index < places.length && toBeat < 1; index++) {
      const score = correlation(shape, shapes[index]!);
      if (score <= toBeat) continue;
      toBeat = score;
      best = [{ at, move: [places[index]![0] - at[0], places[index]![1] - at[1]], side: BLOCK }];
    }
    return best;
  });
}

function trustedMatches(from: Shapes, to: Shapes): Match[] {
  const found = bestMatches(from, to);
  // A match by chance has no neighbours that moved alike.
  const agreeing = ({ at, move }: Match): number =>
    found.filter((other) => isNear(other.at, at, BLOCK) && isNear(other.move, move, 1)).length - 1;
  const sure = found.filter((match) => agreeing(match) >= 2);
  const corners = cornersOf(from, BLOCK);
  if (sure.length === 0 || sure.length < FEWEST * corners.length) return [];

  // If most have moved as one, so have the blocks with no shape to go by, such as those of a sky.
  const sharing = ({ move }: Match): number => sure.filter((other) => isNear(other.move, move, 0)).length;
  const commonest = sure.reduce((most, match) => (sharing(match) > sharing(most) ? match : most));
  if (sharing(commonest) < sure.length / 2) return sure;
  const { move } = commonest;
  const fits = (place: number, length: number): boolean => place >= 0 && place + BLOCK <= length;
  return corners
    .filter(([x, y]) => fits(x + move[0], to.width) && fits(y + move[1], to.height))
    .map((at) => ({ at, move, side: BLOCK }));
}

/** A match between reduced pictures, brought to the nearest sample of the whole ones. */
function refined({ at, move }: Match, factor: number, from: Shapes, to: Shapes): Match {
  const [corner, side] = [[at[0] * factor, at[1] * factor] as const, BLOCK * factor];
  const shape = shapeAt(corner, side, from);
  const scoreOf = ([x, y]: XY): number => correlation(shape, shapeAt([corner[0] + x, corner[1] + y], side, to));
  let best: XY = [move[0] * factor, move[1] * factor];
  let toBeat = Math.max(ALIKE, scoreOf(best) + BETTER / 10);
  const reach = factor >> 1;
  for (let y = -reach; y <= reach && toBeat < 1; y++) {
    for (let x = -reach; x <= reach; x++) {
      const tried: XY = [move[0] * factor + x, move[1] * factor + y];
      const score = scoreOf(tried);
      if (score > toBeat) [best, toBeat] = [tried, score];
    }
  }
  return { at: corner, move: best, side };
}

/** The blocks that both pictures show, or none if too few can be found. Both have the same grid. */
export function matchBlocks(from: Shapes, to: Shapes): Match[] {
  const factor = Math.max(1, Math.round(Math.max(from.width, from.height) / SEARCHED));
  return trustedMatches(reduced(from, factor), reduced(to, factor)).map((match) => refined(match, factor, from, to));
}
