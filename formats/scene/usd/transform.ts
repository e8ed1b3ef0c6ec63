import { type Matrix4, matrices4, type RotationOrder } from "bipack/sdk";
import { damaged } from "../../source.ts";
import { transposed, turnByQuaternion, xyz } from "../space.ts";
import type { Prim } from "./prim.ts";

const [RESET, INVERT] = ["!resetXformStack!", "!invert!"];
const OPERATION = /^xformOp:(translate|scale|rotate|orient|transform)([XYZ]|XYZ|XZY|YXZ|YZX|ZXY|ZYX)?(:|$)/;
const SIZES: Readonly<Record<string, number>> = { orient: 4, transform: 16 };

function matrixOf(prim: Prim, name: string, frame: number): Matrix4 {
  const [, kind, axes = ""] = OPERATION.exec(name) ?? [];
  if (!kind || !prim.attributeTypes.has(name)) throw damaged(`${prim.path} is moved by ${name}, which is not there`);
  const value = prim.get<number | number[]>(name, frame);
  if (value === undefined) return matrices4.identity;
  const rest = kind === "scale" ? 1 : 0;
  const numbers =
    axes.length === 1 ? [..."XYZ"].map((axis) => (axis === axes ? (value as number) : rest)) : (value as number[]);
  if (numbers.length !== (SIZES[kind] ?? 3)) throw damaged(`${prim.path}.${name} has the wrong count of numbers`);
  if (kind === "rotate") return matrices4.rotate(xyz(numbers), axes.length === 3 ? (axes as RotationOrder) : "XYZ");
  if (kind === "translate") return matrices4.move(xyz(numbers));
  if (kind === "scale") return matrices4.scale(xyz(numbers));
  return kind === "orient" ? turnByQuaternion(numbers) : transposed(numbers);
}

export interface Transform {
  /** Whether it starts from the world, whatever its parents do. */
  readonly resets: boolean;
  readonly frames: readonly ArrayLike<number>[];
  at(frame: number): Matrix4;
}

export function transformOf(prim: Prim): Transform {
  const listed = prim.get<string[]>("xformOpOrder", 0) ?? [];
  const steps = listed
    .slice(listed.lastIndexOf(RESET) + 1)
    .map((step) => ({ name: step.replace(INVERT, ""), isInverted: step.startsWith(INVERT) }));
  function at(frame: number): Matrix4 {
    const matrices = steps.map(({ name, isInverted }) => {
      const matrix = matrixOf(prim, name, frame);
      return isInverted ? (matrices4.invert(matrix) ?? matrices4.identity) : matrix;
    });
    // The last in the list is done first.
    return matrices4.chain(...matrices.reverse());
  }
  return {
    resets: listed.includes(RESET),
    get frames() {
      return steps.map(({ name }) => prim.attribute(name).frames);
    },
    at,
  };
}
