import { type Condition, type Lifted, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { HALF_MAX, HALF_SIGN } from "./half.ts";
import type { Axis, Cube, Curves, HalfCurves } from "./lut.ts";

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

/** The least, the middle and the most. */
export const inOrder = ([r, g, b]: Triple<Value>): Triple<Value> => [
  r.min(g).min(b),
  r.min(g).max(r.max(g).min(b)),
  r.max(g).max(b),
];

/** Blends the corners of a cell, which `at` gives by their distance in the table from the first. */
type Blend = (at: (offset: Value) => Value, fractions: Triple<Value>, strides: Triple<Value>) => Value;

/** Walks from the first corner to the last along one axis after another, the largest fraction first. */
const tetrahedral: Blend = (at, [r, g, b], strides) => {
  const [least, middle, most] = inOrder([r, g, b]);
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

export function throughCube(
  rgb: Triple<Value>,
  { axes, table }: Lifted<Cube>,
  interpolation: Interpolation,
): Triple<Value> {
  const blend = interpolation === "linear" ? trilinear : tetrahedral;
  const places = triple((axis) => placeOn(axes[axis], rgb[axis]));
  const strides: Triple<Value> = [Value.of(3), axes[0].size.mul(3), axes[0].size.mul(axes[1].size).mul(3)];
  const first = triple((axis) => places[axis].entry.mul(strides[axis])).reduce((sum, part) => sum.add(part));
  const fractions = triple((axis) => places[axis].fraction);
  return triple((channel) => blend((offset) => table.at(first.add(channel).add(offset)), fractions, strides));
}

/** For a table with an entry for each half float. Larger values are held at the largest half, and NaN counts as 0. */
export function throughHalfCurves(rgb: Triple<Value>, { tables }: Lifted<HalfCurves>): Triple<Value> {
  return triple((channel) => {
    const size = Value.of(0).max(rgb[channel].abs()).min(HALF_MAX);
    // Halves have 1024 entries to the octave, and those below 2^−14 are spaced as in that octave.
    const octave = size.log2().floor().max(-14);
    const place = size.mul(Value.of(10).sub(octave).exp2());
    const entry = place.floor().add(octave.add(14).mul(1024)).add(rgb[channel].lt(0).select(HALF_SIGN, 0));
    return between(tables[channel].at(entry), tables[channel].at(entry.add(1)), place.sub(place.floor()));
  });
}

/** Puts the middle channel back at its share of the way from the lowest to the highest. Ties go to the later channel. */
function withHueOf([r, g, b]: Triple<Value>, changed: Triple<Value>): Triple<Value> {
  const isHighest = [r.gt(g).and(r.gt(b)), r.le(g).and(g.gt(b)), r.le(b).and(g.le(b))] as const;
  const isLowest = [r.le(g).and(r.le(b)), r.gt(g).and(g.le(b)), r.gt(b).and(g.gt(b))] as const;
  const pick = ([red, green]: Triple<Condition>): Value => red.select(changed[0], green.select(changed[1], changed[2]));
  const [least, middle, most] = inOrder([r, g, b]);
  const share = most.eq(least).select(0, middle.sub(least).div(most.sub(least)));
  const restored = between(pick(isLowest), pick(isHighest), share);
  return triple((channel) => isHighest[channel].or(isLowest[channel]).select(changed[channel], restored));
}

/** Makes a look-up follow its table's `keepsHue`. */
export const keepingHue =
  <Params extends { readonly keepsHue?: boolean | undefined }>(
    lookUp: (rgb: Triple<Value>, params: Params) => Triple<Value>,
  ) =>
  (rgb: Triple<Value>, params: Params): Triple<Value> =>
    params.keepsHue ? withHueOf(rgb, lookUp(rgb, params)) : lookUp(rgb, params);
