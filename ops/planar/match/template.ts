import { type Box, boxes, type Matrix, matrices, type XY } from "bipack/sdk";
import { CELL, type Cells, MOST_BLUR, MOST_CELLS, RESULT } from "./cells.ts";
import { LARGEST_STAMP, type Picture } from "./picture.ts";

/** The plane as it looks at one frame. Every other frame is matched against this, so errors do not add up. */
export interface Template {
  /** From the finest to the coarsest. */
  readonly levels: readonly Cells[];
  /** Bounds the shapes, as far as they are in the frame. */
  readonly box: Box;
  /** Places that are spread evenly over the shapes. */
  readonly spots: readonly XY[];
  /** A small copy to search for. `toPicture` takes its pixels, which are `step` apart, to the frame's. */
  readonly look: {
    readonly values: Float32Array;
    readonly box: Box;
    readonly step: number;
    readonly toPicture: Matrix;
  };
}

export const FEWEST_CELLS = 4;
const FEWEST_COARSE_CELLS = 9;
/** A cell with this share of the mean detail is worth half as much as the richest. */
const HALF_WORTH = 0.1;
const LOOK_SIDE = 80;
const MOST_SPOTS = 100;

interface Candidate {
  readonly origin: XY;
  readonly detail: number;
}

const originsOf = (places: readonly XY[]): Float32Array => Float32Array.from(places.flat());

/** Every cell that lies inside the shapes. */
function cellsInside(picture: Picture, box: Box, step: number): Candidate[] {
  const origins: XY[] = [];
  for (let y = Math.floor(box[1] / step); y < box[3] / step; y += CELL)
    for (let x = Math.floor(box[0] / step); x < box[2] / step; x += CELL) origins.push([x, y]);
  const inside: Candidate[] = [];
  for (let first = 0; first < origins.length; first += MOST_CELLS) {
    const some = origins.slice(first, first + MOST_CELLS);
    const results = picture.compare(picture.cut(originsOf(some), matrices.scale(step, step), step));
    for (const [index, origin] of some.entries()) {
      const at = index * RESULT.length;
      if (results[at + RESULT.pixels]! > 0) inside.push({ origin, detail: results[at + RESULT.detail]! });
    }
  }
  return inside;
}

/** The richest cell of each neighbourhood, so that no part of the plane goes unheard. */
function thinned(cells: readonly Candidate[], most: number): readonly Candidate[] {
  if (cells.length <= most) return cells;
  for (let side = CELL * Math.sqrt(cells.length / most); ; side *= 1.05) {
    const richest = new Map<number, Candidate>();
    for (const cell of cells) {
      const place = Math.floor(cell.origin[0] / side) + 65_536 * Math.floor(cell.origin[1] / side);
      if (cell.detail > (richest.get(place)?.detail ?? -1)) richest.set(place, cell);
    }
    if (richest.size <= most) return [...richest.values()];
  }
}

function levelOf(picture: Picture, cells: readonly Candidate[], step: number): Omit<Cells, "widePatches"> {
  const origins = originsOf(cells.map(({ origin }) => origin));
  const patches = picture.cut(origins, matrices.scale(step, step), step).slice();
  const half = (HALF_WORTH * cells.reduce((sum, { detail }) => sum + detail, 0)) / cells.length;
  const worth = Float32Array.from(cells, ({ detail }) => detail / (detail + half));
  const total = worth.reduce((sum, each) => sum + each, 0);
  return { step, origins, patches, worth: worth.map((each) => each / total) };
}

function lookOf(picture: Picture, box: Box, area: number): Template["look"] {
  const [width, height] = [boxes.width(box), boxes.height(box)];
  const step = Math.max(1, Math.sqrt(area) / LOOK_SIDE, Math.max(width, height) / LARGEST_STAMP);
  const small: Box = [0, 0, Math.floor(width / step), Math.floor(height / step)];
  const toPicture = matrices.chain(matrices.scale(step, step), matrices.move(box[0], box[1]));
  picture.resample(picture.work.look, small, toPicture, step);
  return { values: picture.work.look.slice(0, boxes.area(small)), box: small, step, toPicture };
}

/** Undefined if too little detail lies inside the mask, which `box` bounds. */
export function templateOf(load: () => Picture, mask: Float32Array, box: Box): Template | undefined {
  const picture = load();
  picture.keepInside(mask);
  const levels: Omit<Cells, "widePatches">[] = [];
  const finest = cellsInside(picture, box, 1);
  for (let step = 1; ; step *= 2) {
    const detailed = (step === 1 ? finest : cellsInside(picture, box, step)).filter(({ detail }) => detail > 0);
    if (detailed.length < (step === 1 ? FEWEST_CELLS : FEWEST_COARSE_CELLS)) break;
    levels.push(levelOf(picture, thinned(detailed, MOST_CELLS), step));
  }
  if (levels.length === 0) return undefined;
  const evenly = thinned(
    finest.map(({ origin }) => ({ origin, detail: 0 })),
    MOST_SPOTS,
  );
  const spots = evenly.map(({ origin: [x, y] }): XY => [x + CELL / 2, y + CELL / 2]);
  const look = lookOf(picture, box, finest.length * CELL ** 2);
  const whole = load();
  const widen = ({ origins, step }: Omit<Cells, "widePatches">): Float32Array =>
    whole.cut(origins, matrices.scale(step, step), step, MOST_BLUR).slice();
  return { levels: levels.map((level) => ({ ...level, widePatches: widen(level) })), box, spots, look };
}
