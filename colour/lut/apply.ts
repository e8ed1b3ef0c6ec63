import { type Lifted, OpError, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { defineOperation, type Operations } from "../operations/operation.ts";
import type { Axis, Cube, Curves, Lut } from "./lut.ts";

export type Interpolation = "tetrahedral" | "linear";

/** The entry at or below a value, and how far the value is toward the next. */
interface Place {
  readonly entry: Value;
  readonly fraction: Value;
}

/** Values beyond the axis are held at its ends, and NaN goes to the lower one. */
function placeOn({ low, high, size }: Lifted<Axis>, value: Value): Place {
  const last = size.sub(1);
  const position = Value.of(0)
    .max(value.sub(low).mul(last.div(high.sub(low))))
    .min(last);
  const entry = position.floor().min(size.sub(2));
  return { entry, fraction: position.sub(entry) };
}

const between = (from: Value, to: Value, fraction: Value): Value => from.add(to.sub(from).mul(fraction));

export function throughCurves(rgb: Triple<Value>, { axes, tables }: Lifted<Curves>): Triple<Value> {
  return triple((channel) => {
    const { entry, fraction } = placeOn(axes[channel], rgb[channel]);
    return between(tables[channel].at(entry), tables[channel].at(entry.add(1)), fraction);
  });
}

/** Blends the corners of a cell, which `at` gives by their distance in the table from the first. */
type Blend = (at: (offset: Value) => Value, fractions: Triple<Value>, strides: Triple<Value>) => Value;

/** Walks from the first corner to the last along one axis after another, the largest fraction first. */
const tetrahedral: Blend = (at, [r, g, b], strides) => {
  const most = r.max(g).max(b);
  const least = r.min(g).min(b);
  const middle = r.min(g).max(r.max(g).min(b));
  const strideOf = (fraction: Value): Value =>
    r.eq(fraction).select(strides[0], g.eq(fraction).select(strides[1], strides[2]));
  const diagonal = strides[0].add(strides[1]).add(strides[2]);
  return at(Value.of(0))
    .mul(Value.of(1).sub(most))
    .add(at(strideOf(most)).mul(most.sub(middle)))
    .add(at(diagonal.sub(strideOf(least))).mul(middle.sub(least)))
    .add(at(diagonal).mul(least));
};

const trilinear: Blend = (at, fractions, strides) => {
  const along = (axis: number, offset: Value): Value =>
    axis < 0
      ? at(offset)
      : between(along(axis - 1, offset), along(axis - 1, offset.add(strides[axis]!)), fractions[axis]!);
  return along(2, Value.of(0));
};

function throughCube(rgb: Triple<Value>, { axes, table }: Lifted<Cube>, blend: Blend): Triple<Value> {
  const places = triple((axis) => placeOn(axes[axis], rgb[axis]));
  const strides: Triple<Value> = [Value.of(3), axes[0].size.mul(3), axes[0].size.mul(axes[1].size).mul(3)];
  const first = triple((axis) => places[axis].entry.mul(strides[axis])).reduce((sum, part) => sum.add(part));
  const fractions = triple((axis) => places[axis].fraction);
  return triple((channel) => blend((offset) => table.at(first.add(channel).add(offset)), fractions, strides));
}

function notInvertible(): never {
  throw new OpError("a LUT cannot be inverted");
}

export const curvesOperation = defineOperation<Curves>("1D LUT", { forward: throughCurves, inverse: notInvertible });

export const cubeOperation = defineOperation<{ readonly cube: Cube; readonly interpolation: Interpolation }>("3D LUT", {
  forward: (rgb, { cube, interpolation }) =>
    throughCube(rgb, cube, interpolation === "linear" ? trilinear : tetrahedral),
  inverse: notInvertible,
});

export const operationsOfLut = ({ curves, cube }: Lut, interpolation: Interpolation): Operations => [
  ...curves.map(curvesOperation),
  ...(cube ? [cubeOperation({ cube, interpolation })] : []),
];
