import { type Box, boxes, immutable } from "bipack/sdk";
import { isIndivisible, type Mark } from "./mark.ts";

/** Editing a stroke redraws its run and those after it. Each run also copies all that was painted before. */
const LONGEST_RUN = 256;
/** The newest marks join the last run this many at a time, so that most new strokes redraw fewer than this. */
const BATCH = 16;
/** Strips are this high. With lower ones, more of the work would go on what clones read from their neighbours. */
export const STRIP_ROWS = 256;

/** Marks that one stage draws. */
export interface Run {
  readonly marks: readonly Mark[];
  readonly box: Box;
  /** Each strip draws the whole of an indivisible mark that it touches. One strip is quicker if that is most of the work. */
  readonly isBestUncut: boolean;
}

function makeRun(marks: Mark[]): Run {
  const box = marks.reduce((all, mark) => boxes.union(all, mark.box), boxes.empty);
  let excess = -boxes.area(box) / 4;
  for (const mark of marks)
    excess += isIndivisible(mark) ? mark.area * (boxes.height(mark.box) / STRIP_ROWS - 1) : -mark.area / 4;
  return { marks: immutable(marks), box, isBestUncut: excess > 0 };
}

/** By its first mark. A run that is as it was keeps its list, and so that list's hash. */
const knownRuns = new WeakMap<Mark, Run>();

export function runOf(marks: Mark[]): Run {
  const known = knownRuns.get(marks[0]!);
  if (known?.marks.length === marks.length && known.marks.every((mark, index) => mark === marks[index])) return known;
  const run = makeRun(marks);
  knownRuns.set(marks[0]!, run);
  return run;
}

/**
 * Cuts marks into runs. Only the last cut depends on the marks after it, so adding a stroke leaves the earlier runs in
 * the cache. A run also ends once it could cover the picture: beyond that, its clones would chain so far that each
 * strip had to draw the others' marks too.
 */
export function runsOf(marks: readonly Mark[], pictureArea: number): Run[] {
  const cuts = [0];
  let [start, area] = [0, 0];
  for (let end = 1; end <= marks.length; end++) {
    area += marks[end - 1]!.area;
    if (area < pictureArea && end - start < LONGEST_RUN) continue;
    cuts.push(end);
    [start, area] = [end, 0];
  }
  cuts.push(marks.length - ((marks.length - start) % BATCH), marks.length);
  return [...new Set(cuts)].slice(1).map((end, index, ends) => runOf(marks.slice(ends[index - 1] ?? 0, end)));
}
