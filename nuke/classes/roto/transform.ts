import type { Scalar } from "../../context.ts";
import type { Draft } from "../../draft.ts";
import { type ElementReader, timesOf } from "./reader.ts";

export type Pair = readonly [Scalar, Scalar];

/** As Roto's `shapes` have it. What is left out changes nothing. */
export interface Transform {
  readonly translate?: Pair;
  readonly rotate?: Scalar;
  readonly scale?: Pair;
  readonly skew?: Pair;
  readonly center?: Pair;
  readonly matrix?: readonly Scalar[];
}

// Nuke writes the x, y and z of each of these, and leaves off the defaults at the end. The matrix is 4×4, by rows.
const [CENTER, TRANSLATE, ROTATE, SCALE, SKEW, MATRIX] = [0, 3, 6, 9, 12, 19];
const MATRIX_IN_2D = [0, 1, 3, 4, 5, 7, 12, 13, 15].map((index) => MATRIX + index);
/** Turns out of the picture's plane, a second skew, and the order of the steps. */
const UNMATCHED = [ROTATE, ROTATE + 1, 13, 14, 15, 16, 17, 18];

const defaultAt = (index: number): number =>
  Number(index >= MATRIX ? (index - MATRIX) % 5 === 0 : index >= SCALE && index < SKEW);

/** Undefined if it moves nothing. */
export function transformOf(reader: ElementReader): Transform | undefined {
  const { transform } = reader.element;
  const times = timesOf(transform);
  const at = (index: number): Scalar => reader.scalar(transform.items[index], defaultAt(index), times);
  function unlessDefault(...indices: number[]): Scalar[] | undefined {
    const values = indices.map(at);
    return values.some((value, place) => value !== defaultAt(indices[place]!)) ? values : undefined;
  }
  const pair = (index: number): Pair | undefined => unlessDefault(index, index + 1) as Pair | undefined;

  if (unlessDefault(...UNMATCHED))
    reader.remark("lost", "only the translate, rotate, scale, skew X and matrix of a transform are carried over");
  const [translate, scale, matrix] = [pair(TRANSLATE), pair(SCALE), unlessDefault(...MATRIX_IN_2D)];
  const [rotate, skew] = [unlessDefault(ROTATE + 2)?.[0], unlessDefault(SKEW)?.[0]];
  const usesCenter = (rotate ?? scale ?? skew) !== undefined;
  if (!usesCenter && !translate && !matrix) return undefined;
  if (matrix && (usesCenter || translate))
    reader.remark("differs", "the extra matrix is applied after the rest of the transform");
  return {
    translate,
    rotate,
    scale,
    skew: skew === undefined ? undefined : [skew, 0],
    center: usesCenter ? pair(CENTER) : undefined,
    matrix,
  };
}

export const isStill = (transform: Transform): boolean =>
  Object.values(transform)
    .flat()
    .every((value) => value === undefined || typeof value === "number");

/** Where a transform takes a point: in numbers if it can be worked out now, and otherwise in expressions. */
export function moved(draft: Draft, point: Pair, transform: Transform): Pair {
  const { translate = [0, 0], rotate = 0, scale = [1, 1], skew = [0, 0], center = [0, 0], matrix } = transform;
  const plus = (a: Scalar, b: Scalar): Scalar =>
    a === 0 ? b : b === 0 ? a : draft.calculate("a + b", [a, b], (x, y) => x + y);
  function times(a: Scalar, b: Scalar): Scalar {
    if (a === 0 || b === 0) return 0;
    return a === 1 ? b : b === 1 ? a : draft.calculate("a * b", [a, b], (x, y) => x * y);
  }
  const ofAngle = (name: "sin" | "cos"): Scalar =>
    draft.calculate(`${name}(radians(a))`, [rotate], (degrees) => Math[name]((degrees * Math.PI) / 180));

  const [u, v] = [0, 1].map((axis) => times(plus(point[axis]!, times(center[axis]!, -1)), scale[axis]!)) as [
    Scalar,
    Scalar,
  ];
  const [slanted, sin, cos] = [plus(u, times(skew[0], v)), ofAngle("sin"), ofAngle("cos")];
  const x = plus(plus(times(slanted, cos), times(times(v, -1), sin)), plus(center[0], translate[0]));
  const y = plus(plus(times(slanted, sin), times(v, cos)), plus(center[1], translate[1]));
  if (!matrix) return [x, y];
  const row = (start: number): Scalar =>
    plus(plus(times(matrix[start]!, x), times(matrix[start + 1]!, y)), matrix[start + 2]!);
  const w = row(6);
  const divided = (value: Scalar): Scalar => (w === 1 ? value : draft.calculate("a / b", [value, w], (a, b) => a / b));
  return [divided(row(0)), divided(row(3))];
}
