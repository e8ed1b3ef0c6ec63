import { type Matrix, matrices } from "bipack/sdk";
import { compSettings, toast } from "bipack/ui";
import { matrixOf } from "../transform.ts";
import { blend } from "./blend.ts";
import { type Space, spaceIn, TOP_SPACE } from "./evaluate.ts";
import { toPicture } from "./motions.tsx";
import { pixelAspectOf, shapesAt, type Target, takesAll } from "./shapes.ts";
import { endOf, type Row, withFields } from "./tree.ts";

/** A matrix's last row is multiplied by thousands of pixels. */
const DECIMALS = 12;

const isIdentity = (matrix: readonly unknown[]): boolean =>
  matrix.every((value, at) => typeof value === "number" && Math.abs(value - matrices.identity[at]!) < 1e-8);

/** The row with `step` done after its own transform. The transform's `matrix` takes it, even if that is animated. */
function withStep(target: Target, row: Row, step: Matrix): Row {
  const { first, last } = compSettings();
  const { matrix: held = matrices.identity, ...others } = Object(row.item.transform);
  const matrix = step.map((_, at) => {
    const terms = [0, 1, 2].map((term) => {
      const source = 3 * term + (at % 3);
      const valueAt = (frame: number): number =>
        (shapesAt(target, frame) ?? shapesAt(target)!)[row.origin!]!.transform.matrix[source]!;
      return { weight: step[at - (at % 3) + term]!, stored: held[source], valueAt };
    });
    return blend(terms, [first, last], DECIMALS);
  });
  const transform = isIdentity(matrix) ? others : { ...others, matrix };
  return withFields(row, { transform: Object.keys(transform).length > 0 ? transform : undefined });
}

/**
 * Takes the knob's rows after some have changed their layer or their motion, and changes their transforms so that every
 * shape lies where it does now, at this frame. Where that cannot be done it says why, and gives undefined.
 */
export function keptInPlace(target: Target, rows: readonly Row[]): readonly Row[] | undefined {
  const [{ node }, shapes] = [target, shapesAt(target)];
  if (!shapes || !takesAll(target)) return rows;
  const [path, kept]: [Space[], Row[]] = [[], [...rows]];
  for (const [index, row] of rows.entries()) {
    const [around, was] = [path[row.depth - 1] ?? TOP_SPACE, shapes[row.origin ?? -1]];
    let own = was ? matrixOf(was.transform, pixelAspectOf(node)) : matrices.identity;
    const outside = spaceIn(around, matrices.identity, row.item);
    const isAsItWas = was?.port === outside.port && String(was.outer) === String(outside.matrix);
    if (was && !isAsItWas && rows.slice(index, endOf(rows, index)).some(({ isLayer }) => !isLayer)) {
      const [from, to] = [toPicture(node, { matrix: was.outer, port: was.port }), toPicture(node, outside)];
      const back = to && matrices.invert(to);
      if (!from || !back) {
        const cause = from && to ? "it would be flattened at this frame" : "its motion has not arrived yet";
        toast(`${row.name} cannot be kept in place: ${cause}.`, { level: "warning" });
        return undefined;
      }
      const step = matrices.chain(from, back);
      if (!isIdentity(step)) [kept[index], own] = [withStep(target, row, step), matrices.chain(own, step)];
    }
    path[row.depth] = spaceIn(around, own, row.item);
  }
  return kept;
}
