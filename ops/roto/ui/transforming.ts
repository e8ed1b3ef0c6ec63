import { matrices, type XY } from "bipack/sdk";
import { compSettings, nodeInfo } from "bipack/ui";
import type { Transform } from "../shapes.ts";
import { expressionWarning } from "./actions.ts";
import type { Shape } from "./evaluate.ts";
import { type Keying, poseIn, storeTransform } from "./keying.ts";
import { boundsOf, mix, moveBy } from "./model.ts";
import { toPicture } from "./motions.tsx";
import { editable } from "./selection.ts";
import { keying, shapesAt, storedRows, storeRows, type Target } from "./shapes.ts";
import { endOf, withFields } from "./tree.ts";

/** The middle of the shapes that a row holds, in its own space. An empty layer has the format's. */
function middleOf({ node }: Target, shapes: readonly Shape[], index: number): XY {
  const inPicture = (shape: Shape) => toPicture(node, shape) ?? shape.matrix;
  const back = matrices.invert(inPicture(shapes[index]!)) ?? matrices.identity;
  const places = shapes.slice(index, endOf(shapes, index)).flatMap((shape) => {
    const matrix = matrices.chain(inPicture(shape), back);
    return shape.points.map(({ at }) => moveBy(matrix, at));
  });
  const { width, height } = (nodeInfo(node).image ?? compSettings()).format;
  const [x, y] = places.length > 0 ? mix(...boundsOf(places), 0.5) : [width / 2, height / 2];
  return [Math.round(x), Math.round(y)];
}

/** A row's transform as the tool shows it. Until the centre has a bearing on it, that lies in the middle of its shapes. */
export function shownTransform(target: Target, index: number): Required<Transform> | undefined {
  const shapes = shapesAt(target);
  if (!shapes?.[index]) return undefined;
  const { center, rotate, scale, skew } = Object(storedRows(target)[index]!.item.transform);
  const { transform } = shapes[index];
  return (center ?? rotate ?? scale ?? skew) === undefined
    ? { ...transform, center: middleOf(target, shapes, index) }
    : transform;
}

export type TransformChange = (before: Required<Transform>) => Transform;

/** Gives a function that changes the transforms of rows from how they are now, however often a drag calls it. */
export function transformEditor(
  target: Target,
  verb: string,
  indexes: Iterable<number>,
  keys: Keying = keying(target),
): (change: TransformChange) => void {
  const rows = storedRows(target);
  const shown = new Map([...editable(target, indexes)].map((at) => [at, shownTransform(target, at)]));
  const warn = expressionWarning(
    target,
    [...shown.keys()].map((at) => poseIn(rows[at]!.item.transform)),
  );
  return (change) => {
    warn();
    const changed = rows.map((row, at) => {
      const before = shown.get(at);
      if (!before) return row;
      return withFields(row, {
        transform: storeTransform(row.item.transform, before, { ...before, ...change(before) }, keys),
      });
    });
    storeRows(target, verb, changed);
  };
}
