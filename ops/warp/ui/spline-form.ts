import { beziers } from "bipack/sdk";
import { knobValue, storedKnob, storeKnob, undoStep } from "bipack/ui";
import { bySide, type Sides } from "../sides.ts";
import { isOpen, nameOf, type Pair, withTangents } from "../spline/pairs.ts";
import { type Form, isLine, isSame, type Lines, type Stroke, type Warp } from "./form.ts";
import { divided, reshape } from "./reshaping.ts";
import { among, select, selectionOf } from "./state.ts";

const isPair = (pair: Pair | null): boolean =>
  isLine(pair?.source) &&
  isLine(pair.target ?? pair.source) &&
  (pair.target ?? pair.source).length === pair.source.length;

const linesOf = (pairs: readonly Pair[]): Sides<Lines> =>
  bySide((side) => pairs.map((pair) => pair[side] ?? pair.source));

function linesAt(node: string, frame?: number): Sides<Lines> | undefined {
  const pairs = knobValue(node, "pairs", frame);
  return Array.isArray(pairs) && pairs.every(isPair) ? linesOf(pairs) : undefined;
}

/** As the comp holds them: any number in them may be a curve or an expression. None, if the knob is at fault. */
export const storedPairs = (node: string): readonly Pair[] =>
  linesAt(node) ? (storedKnob(node, "pairs") as Pair[]) : [];

export function storePairs(node: string, verb: string, pairs: readonly Pair[]): void {
  if (linesAt(node)) undoStep(`${verb} in ${node}`, () => storeKnob(node, "pairs", pairs));
}

function addPoint(node: string, line: number, after: number, share: number): void {
  const warp: Warp = { node, form: splineForm };
  reshape(warp, "Add Point", (lines) => {
    const points = lines[line]!;
    const next = (after + 1) % points.length;
    const [from, added, to] = divided(points[after]!, points[next]!, ["in", "out"], share);
    return lines.with(
      line,
      points
        .with(after, from)
        .with(next, to)
        .toSpliced(after + 1, 0, added),
    );
  });
  select(warp, [[line, after + 1]]);
}

export const splineForm: Form = {
  keysAllLines: false,
  linesAt,
  storedLines: (node) => linesOf(storedPairs(node)),
  store(node, { source, target }): void {
    const pairs = storedPairs(node).map(({ target: _, ...pair }, line) => ({
      ...pair,
      source: source[line],
      ...(!isSame(source[line], target[line]) && { target: target[line] }),
    }));
    storeKnob(node, "pairs", pairs);
  },
  completed: (lines) => bySide((side) => lines[side].map(withTangents)),
  strokesOf: (node) =>
    storedPairs(node).map(
      (pair, line): Stroke => ({
        name: nameOf(pair, line),
        hint: "Double-click to add a point.",
        addresses: pair.source.map((_, index) => [line, index]),
        arms: ["in", "out"],
        isOpen: isOpen(pair),
        isOff: pair.enabled === false,
        divide: (after, share) => addPoint(node, line, after, share),
      }),
    ),
  nameOf: (node, [line, index]) => `${nameOf((storedKnob(node, "pairs") as Pair[])[line]!, line)} point ${index + 1}`,
  smoothed: (node, lines, [line, index]) => ({
    at: lines[line]![index]!.at,
    ...beziers.smoothTangents(lines[line]!, index, isOpen(storedPairs(node)[line]!)),
  }),
};

/** A pair goes with its last point. */
export function deletePoints(node: string): void {
  const warp: Warp = { node, form: splineForm };
  const isSelected = among(selectionOf(warp));
  const pairs = storedPairs(node).map((pair, line) => {
    const kept = (points: Pair["source"]): Pair["source"] => points.filter((_, index) => !isSelected([line, index]));
    return { ...pair, source: kept(pair.source), ...(pair.target && { target: kept(pair.target) }) };
  });
  storePairs(
    node,
    "Delete Points",
    pairs.filter(({ source }) => source.length > 0),
  );
  select(warp, []);
}
