import { type Box, boxes, type Image, type PixelFunction } from "bipack/sdk";
import { type Drawing, drawStage, PAINTED } from "./draw.ts";
import { CELL, INPUT, isIndivisible, type Mark, roundedOut, SO_FAR } from "./mark.ts";

/** A new stroke redraws the run that it joins, so a run is short. Each run also copies all that was painted before. */
const LONGEST_RUN = 256;
/** About the height of the strips that the engine cuts. */
const STRIP_ROWS = 128;

export interface Painting extends Omit<Drawing, "painted"> {
  readonly channels: readonly string[];
  /** The pictures that the marks copy from, by name, but for the input and the picture so far. */
  readonly sources: ReadonlyMap<string, Image>;
}

/** The picture so far, within a box. */
interface Patch {
  readonly image: Image;
  readonly box: Box;
}

/**
 * Cuts marks into the runs that are drawn as one stage each. No cut depends on the marks after it, so adding a stroke
 * leaves the earlier runs in the cache. A run also ends once it could cover the picture: beyond that, its clones would
 * chain so far that each strip had to draw the others' marks too.
 */
function runsOf(marks: readonly Mark[], pictureArea: number): Mark[][] {
  const runs: Mark[][] = [];
  let area = Infinity;
  for (const mark of marks) {
    if (area >= pictureArea || runs.at(-1)!.length === LONGEST_RUN) {
      runs.push([]);
      area = 0;
    }
    runs.at(-1)!.push(mark);
    area += mark.area;
  }
  return runs;
}

/** Each strip draws the whole of an indivisible mark that it touches. One strip is quicker where that is most of the work. */
function isBestUncut(marks: readonly Mark[], box: Box): boolean {
  let excess = -boxes.area(box) / 4;
  for (const mark of marks)
    excess += isIndivisible(mark) ? mark.area * (boxes.height(mark.box) / STRIP_ROWS - 1) : -mark.area / 4;
  return excess > 0;
}

function draw(input: Image, before: Patch | undefined, marks: readonly Mark[], box: Box, painting: Painting): Patch {
  const { bounds, colours, matte, channels, sources } = painting;
  const inputs: Record<string, Image> = before ? { [PAINTED]: before.image } : {};
  for (const { source } of marks)
    if (source && source.name !== SO_FAR && source.name !== INPUT) inputs[source.name] ??= sources.get(source.name)!;
  const params = { marks, bounds, painted: before?.box ?? boxes.empty, colours, matte };
  // Strips then hold whole cells.
  const options = { inputs, channels, box: roundedOut(box), rows: isBestUncut(marks, box) ? "all" : CELL } as const;
  return { image: input.compute(drawStage, params, options), box };
}

const paste: PixelFunction<{ box: Box; channels: readonly string[] }, "in" | "patch"> = (
  { in: under, patch },
  { box: [left, bottom, right, top], channels },
  { x, y },
) => {
  const isInside = x.ge(left).and(x.lt(right)).and(y.ge(bottom)).and(y.lt(top));
  return Object.fromEntries(channels.map((name) => [name, isInside.select(patch.channel(name), under.channel(name))]));
};

function pasted(under: Image, patch: Patch | undefined, channels: readonly string[]): Image {
  if (!patch) return under;
  const box = boxes.union(under.box, patch.box);
  if (boxes.contains(patch.box, box))
    return under.shuffle(
      Object.fromEntries(channels.map((name) => [name, [patch.image.with({ box }), name] as const])),
    );
  return under.map(paste, { box: patch.box, channels }, { inputs: { patch: patch.image }, box });
}

/**
 * The input with the marks drawn on it. The runs are boxed to what has been painted, and the rest passes through. The
 * last mark, which may still be growing under the pointer, has a stage and a box to itself.
 */
export function paint(input: Image, painting: Painting): Image {
  const { marks, channels } = painting;
  const last = marks.at(-1);
  if (!last) return input;
  let settled: Patch | undefined;
  for (const run of runsOf(marks.slice(0, -1), boxes.area(boxes.ofFormat(input.format)))) {
    const box = run.reduce(
      (all, mark) => (boxes.contains(all, mark.box) ? all : boxes.union(all, mark.box)),
      settled?.box ?? boxes.empty,
    );
    settled = draw(input, settled, run, box, painting);
  }
  return pasted(pasted(input, settled, channels), draw(input, settled, [last], last.box, painting), channels);
}
