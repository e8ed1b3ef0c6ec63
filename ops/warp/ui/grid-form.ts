import { type XY, xy } from "bipack/sdk";
import { compSettings, knobValue, nodeInfo, storedKnob, storeKnob, toast } from "bipack/ui";
import { gapsOf, gridsOf, LEAST_POINTS, MOST_POINTS, netsOf, type Table, transposed } from "../grid/grid.ts";
import { bySide, SIDES, type Sides } from "../sides.ts";
import { type Form, isLine, isSame, type Lines, mapPoints, type StoredLines, type Stroke } from "./form.ts";
import { divided, type Reshaping, reshape, type Traced } from "./reshaping.ts";
import { selectionOf } from "./state.ts";

export const DIRECTIONS = ["Row", "Column"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** Of each kind of line: the tangents along it, and the part of an address that numbers it. */
const LINES = {
  Row: { arms: ["left", "right"], other: "Column", part: 0 },
  Column: { arms: ["down", "up"], other: "Row", part: 1 },
} as const;

/** The lines of one direction. Doing it twice gives the rows again. */
const linesOf = <T>(direction: Direction, rows: Table<T>): Table<T> => (direction === "Row" ? rows : transposed(rows));

const isGrid = (rows: unknown): rows is Lines => Array.isArray(rows) && rows.every(isLine);

const withDefaults = (node: string, grids: Sides<Lines>): Sides<Lines> =>
  gridsOf(grids, (nodeInfo(node).image ?? compSettings()).format);

function linesAt(node: string, frame?: number): Sides<Lines> | undefined {
  const { source, target } = bySide((side) => knobValue(node, side, frame));
  if (!isGrid(source) || !isGrid(target)) return undefined;
  const grids = withDefaults(node, { source, target });
  const [rows, columns] = [grids.source.length, grids.source[0]!.length];
  const fits = (grid: Lines): boolean => grid.length === rows && grid.every(({ length }) => length === columns);
  return Math.min(rows, columns) >= LEAST_POINTS && fits(grids.source) && fits(grids.target) ? grids : undefined;
}

function completed(grids: Sides<Lines>): Sides<Lines> {
  const nets = netsOf(grids);
  return bySide((side) =>
    mapPoints(grids[side], (point, [row, column]) => {
      const arm = (up: number, across: number): XY =>
        xy.minus(nets[side][3 * row + up]?.[3 * column + across] ?? point.at, point.at);
      return { left: arm(0, -1), right: arm(0, 1), down: arm(-1, 0), up: arm(1, 0), ...point };
    }),
  );
}

export const gridForm: Form = {
  keysAllLines: true,
  linesAt,
  storedLines: (node) =>
    withDefaults(
      node,
      bySide((side) => storedKnob(node, side) as Lines),
    ),
  store(node: string, { source, target }: Sides<StoredLines>): void {
    const grids = { source, target: isSame(source, target) ? [] : target };
    for (const side of SIDES) if (!isSame(grids[side], storedKnob(node, side))) storeKnob(node, side, grids[side]);
  },
  completed,
  strokesOf: (node, rows) =>
    DIRECTIONS.flatMap((direction) => {
      const { arms, other } = LINES[direction];
      return linesOf(
        direction,
        mapPoints(rows, (_, address) => address),
      ).map(
        (addresses, line): Stroke => ({
          name: `${direction.toLowerCase()} ${line + 1}`,
          hint: `Double-click to add a ${other.toLowerCase()}.`,
          addresses,
          arms,
          isOpen: true,
          divide: (after, share) => insertLine(node, other, after, share),
        }),
      );
    }),
  nameOf: (_, [row, column]) => `row ${row + 1} column ${column + 1}`,
  smoothed: (_, rows, [row, column]) => ({ at: rows[row]![column]!.at }),
};

export function countOf(node: string, direction: Direction): number {
  const grids = linesAt(node);
  return grids ? linesOf(direction, grids.source).length : 0;
}

/** The two lines with shorter tangents, and between them the line that lies `share` of the way across. */
function between(direction: Direction, from: readonly Traced[], to: readonly Traced[], share: number): Traced[][] {
  const { arms, other } = LINES[direction];
  return transposed(
    from.map((point, at) => {
      const [before, added, after] = divided(point, to[at]!, LINES[other].arms, share);
      const eased = share * share * (3 - 2 * share);
      const along = arms.map((arm) => [arm, xy.mix(point[arm]!, to[at]![arm]!, eased)]);
      return [before, { ...added, ...Object.fromEntries(along) }, after];
    }),
  );
}

function changeLines(node: string, direction: Direction, verb: string, count: number, change: Reshaping): void {
  if (count < LEAST_POINTS || count > MOST_POINTS)
    toast(`A grid has ${LEAST_POINTS} to ${MOST_POINTS} ${direction.toLowerCase()}s.`);
  else reshape({ node, form: gridForm }, verb, (rows) => linesOf(direction, change(linesOf(direction, rows))));
}

function insertLine(node: string, direction: Direction, after: number, share: number): void {
  changeLines(node, direction, `Add ${direction}`, countOf(node, direction) + 1, (lines) =>
    lines.toSpliced(after, 2, ...between(direction, lines[after]!, lines[after + 1]!, share)),
  );
}

const selectedLines = (node: string, direction: Direction): Set<number> =>
  new Set(selectionOf({ node, form: gridForm }).map((address) => address[LINES[direction].part]));

/** Halves the widest gap beside the selected points, or else of the whole grid. */
export function addLine(node: string, direction: Direction): void {
  const [grids, selected] = [linesAt(node), selectedLines(node, direction)];
  if (!grids) return;
  const gaps = gapsOf(linesOf(direction, grids.source)).map((gap, after) =>
    selected.size === 0 || selected.has(after) || selected.has(after + 1) ? gap : -1,
  );
  insertLine(node, direction, gaps.indexOf(Math.max(...gaps)), 0.5);
}

/** Takes out the lines through the selected points. The tangents that led to them then follow the new neighbours. */
export function removeLines(node: string, direction: Direction): void {
  const selected = selectedLines(node, direction);
  const [back, on] = LINES[LINES[direction].other].arms;
  changeLines(node, direction, `Remove ${direction}s`, countOf(node, direction) - selected.size, (lines) =>
    mapPoints(lines, (point, [line]) => {
      const loses = (field: string): boolean =>
        (field === back || field === on) && (selected.has(line - 1) || selected.has(line + 1));
      return Object.fromEntries(Object.entries(point).filter(([field]) => !loses(field))) as Traced;
    }).filter((_, line) => !selected.has(line)),
  );
}

/** Spreads this many lines over the grids as they lie, with the same number of old ones between each two. */
export function resize(node: string, direction: Direction, count: number): void {
  changeLines(node, direction, `Set the ${direction}s`, count, (lines) =>
    Array.from({ length: count }, (_, line) => {
      const place = (line * (lines.length - 1)) / (count - 1);
      const after = Math.min(Math.floor(place), lines.length - 2);
      return between(direction, lines[after]!, lines[after + 1]!, place - after)[1]!.map(({ at }) => ({ at }));
    }),
  );
}

/** A grid cannot lose a single point, so the selection must be whole rows or whole columns. */
export function removeWholeLines(node: string): void {
  const { length } = selectionOf({ node, form: gridForm });
  const whole = DIRECTIONS.find((each) => selectedLines(node, each).size * countOf(node, LINES[each].other) === length);
  if (whole) removeLines(node, whole);
  else toast("Click a line to select its whole row or column, and then delete that.");
}
