import { type Box, boxes } from "bipack/sdk";
import { apronOf } from "./blur.ts";
import { CELL, isIndivisible, type Mark, nearestPart, piecesOf, roundedOut, SO_FAR, sourceBoxOf } from "./mark.ts";

/** A set of the cells within some bounds. */
class Cells {
  /** Around all that are in the set, cut to the bounds. */
  box = boxes.empty;
  private readonly left: number;
  private readonly bottom: number;
  private readonly columns: number;
  private readonly flags: Uint8Array;

  constructor(private readonly bounds: Box) {
    const whole = roundedOut(bounds);
    [this.left, this.bottom] = whole;
    this.columns = boxes.width(whole) / CELL;
    this.flags = new Uint8Array(boxes.area(whole) / CELL ** 2);
  }

  /** The box must lie within the bounds. */
  add(box: Box): void {
    if (!boxes.contains(this.box, box)) this.box = boxes.union(this.box, boxes.intersect(roundedOut(box), this.bounds));
    for (let y = box[1] - ((box[1] - this.bottom) % CELL); y < box[3]; y += CELL) {
      const last = this.indexOf(box[2] - 1, y);
      for (let index = this.indexOf(box[0], y); index <= last; index++) this.flags[index] = 1;
    }
  }

  /** A box in one row of cells, without the cells at its ends that are not in the set. */
  trim(box: Box): Box {
    const start = this.indexOf(this.left, box[1]);
    let first = this.indexOf(box[0], box[1]);
    let last = this.indexOf(box[2] - 1, box[1]);
    while (first <= last && !this.flags[first]) first++;
    if (first > last) return boxes.empty;
    while (!this.flags[last]) last--;
    const [left, right] = [this.left + (first - start) * CELL, this.left + (last + 1 - start) * CELL];
    return [Math.max(box[0], left), box[1], Math.min(box[2], right), box[3]];
  }

  /** A box for each row of cells that has any. */
  rows(): Box[] {
    const [left, bottom, right, top] = this.box;
    const rows: Box[] = [];
    for (let y = roundedOut(this.box)[1]; y < top; y += CELL)
      rows.push(this.trim([left, Math.max(bottom, y), right, Math.min(top, y + CELL)]));
    return rows.filter((row) => !boxes.isEmpty(row));
  }

  private indexOf(x: number, y: number): number {
    return Math.floor((y - this.bottom) / CELL) * this.columns + Math.floor((x - this.left) / CELL);
  }
}

/** What it takes to draw some marks in one region. */
export interface Work {
  /** The marks that matter, in order, each with the pieces of it that do. */
  readonly marks: readonly { readonly mark: Mark; readonly pieces: readonly Box[] }[];
  /** Where the picture before these marks is needed, and the box around that. */
  readonly rows: readonly Box[];
  readonly box: Box;
  /** By input, the box around all that is copied from it. */
  readonly sources: ReadonlyMap<string, Box>;
}

/**
 * Works back from the last mark to the first. A mark that reads the picture so far, as a clone does, adds what it reads
 * to the needed cells, so the marks before it are drawn there too. Each mark is met once, however long such chains are.
 */
export function workFor(marks: readonly Mark[], region: Box, bounds: Box): Work {
  const needed = new Cells(bounds);
  const wanted = boxes.intersect(region, bounds);
  if (!boxes.isEmpty(wanted)) needed.add(wanted);
  const found: { mark: Mark; pieces: Box[] }[] = [];
  const sources = new Map<string, Box>();

  for (let index = marks.length - 1; index >= 0; index--) {
    const mark = marks[index]!;
    if (boxes.isEmpty(boxes.intersect(mark.box, needed.box))) continue;
    const all = piecesOf(mark);
    const some = all.map((piece) => needed.trim(piece)).filter((piece) => !boxes.isEmpty(piece));
    if (some.length === 0) continue;
    const pieces = isIndivisible(mark) ? all : some;
    found.push({ mark, pieces });

    const { source } = mark;
    for (const piece of pieces) {
      if (isIndivisible(mark)) needed.add(piece);
      if (mark.tool === "blur") needed.add(nearestPart(boxes.grow(piece, ...apronOf(mark)), bounds));
      if (source?.name === SO_FAR) needed.add(sourceBoxOf(source, piece));
      else if (source)
        sources.set(source.name, boxes.union(sources.get(source.name) ?? boxes.empty, sourceBoxOf(source, piece)));
    }
  }
  return { marks: found.reverse(), rows: needed.rows(), box: needed.box, sources };
}
