// The exact inverse of a 1D table: a search for the span that holds a value, and then that span's straight line.

import type { Lifted, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import type { Rgb } from "../operations/operation.ts";
import { HALF_MAX_CODE, HALF_ONE_CODE, HALF_SIGN, valueOfHalf } from "./half.ts";
import { type Axis, type Curves, finite, type HalfCurves, type Range } from "./lut.ts";

/** Each place in the index stands for an equal share of the outputs' fourth roots, which suits log and video alike. */
const INDEX_SIZE = 8192;

interface InverseCurve {
  /** −1 for a falling table, whose values are negated so that they rise. */
  readonly sign: number;
  /** The table's inputs, without its flat ends, and what it gives for them. */
  readonly inputs: Range;
  readonly outputs: Range;
  /** The highest value of each span, in rising order. */
  readonly ends: Float32Array;
  readonly lowest: number;
  readonly highest: number;
  /** For each span, a value, its input, and the change of input for a change of value. */
  readonly lines: Float32Array;
  /** The first span that a value can lie in, by its place. */
  readonly index: Float32Array;
  readonly lowestRoot: number;
  readonly placesPerRoot: number;
  /** The steps of the binary search that follows the index. */
  readonly strides: readonly number[];
}

export interface InverseCurves {
  readonly channels: Triple<InverseCurve>;
  readonly keepsHue?: boolean | undefined;
}

/** Lists the spans of a table from its lowest value up. */
class Spans {
  readonly ends: number[] = [];
  readonly lines: number[] = [];

  add(end: number, value: number, input: number, slope: number): void {
    if (end <= (this.ends.at(-1) ?? -Infinity)) return;
    this.ends.push(end);
    this.lines.push(value, input, finite(slope));
  }
}

/** The table times `sign`, with every reversal made flat, so that each value has one input. */
function rising(table: Float32Array, sign: number, floor = -Infinity): Float32Array {
  let highest = floor;
  return table.map((value) => {
    highest = Math.max(highest, sign * value);
    return highest;
  });
}

/** The entries that are left when a flat start or end is cut back to the entry nearest the middle. */
function slopingPart(values: Float32Array): [first: number, last: number] {
  const last = values.indexOf(values.at(-1)!);
  return [Math.min(values.lastIndexOf(values[0]!), last), last];
}

type InputAt = (entry: number) => number;

function addRisingSpans(spans: Spans, values: Float32Array, inputAt: InputAt): void {
  const [first, last] = slopingPart(values);
  spans.add(values[first]!, values[first]!, inputAt(first), 0);
  for (let entry = first; entry < last; entry++) {
    const slope = (inputAt(entry + 1) - inputAt(entry)) / (values[entry + 1]! - values[entry]!);
    spans.add(values[entry + 1]!, values[entry]!, inputAt(entry), slope);
  }
}

const floatBelow = (value: number): number =>
  Math.fround(value - Math.max(Math.abs(value) * 0.6 * 2 ** -23, 2 ** -126));

/**
 * The spans of a half-domain table's negative side, where `depths` are its values negated. Each ends just short of its
 * last value, so that a value which several entries share gets the input nearest to 0.
 */
function addNegativeSpans(spans: Spans, depths: Float32Array, valueAtZero: number): void {
  const [first, last] = slopingPart(depths);
  spans.add(floatBelow(-depths[last]!), -depths[last]!, -valueOfHalf(last), 0);
  for (let entry = last - 1; entry >= first; entry--) {
    const slope = (valueOfHalf(entry + 1) - valueOfHalf(entry)) / (depths[entry + 1]! - depths[entry]!);
    spans.add(floatBelow(-depths[entry]!), -depths[entry]!, -valueOfHalf(entry), slope);
  }
  spans.add(floatBelow(valueAtZero), valueAtZero, -valueOfHalf(first), 0);
}

const { fround } = Math;

/** It rounds at each step as `signedRoot` does in the kernel, so that the two agree on every place. */
const rootOf = (value: number): number => Math.sign(value) * fround(Math.sqrt(fround(Math.sqrt(Math.abs(value)))));

function signedRoot(value: Value): Value {
  const root = value.abs().sqrt().sqrt();
  return value.lt(0).select(root.neg(), root);
}

function indexed({ ends: list, lines }: Spans, sign: number): InverseCurve {
  const ends = Float32Array.from(list, finite);
  const [lowest, highest] = [ends[0]!, ends.at(-1)!];
  const lowestRoot = rootOf(lowest);
  const placesPerRoot = fround((INDEX_SIZE - 1) / (rootOf(highest) - lowestRoot || 1));
  const counts = new Float32Array(INDEX_SIZE);
  for (const end of ends) counts[Math.floor(fround(fround(rootOf(end) - lowestRoot) * placesPerRoot))]!++;
  let before = 0;
  const index = counts.map((count) => {
    before += count;
    return before - count;
  });
  const steps = Math.ceil(Math.log2(Math.max(...counts) + 1));
  return {
    sign,
    inputs: { low: lines[1]!, high: lines.at(-2)! + (highest - lines.at(-3)!) * lines.at(-1)! },
    outputs: sign > 0 ? { low: lowest, high: highest } : { low: -highest, high: -lowest },
    ends,
    lowest,
    highest,
    lines: Float32Array.from(lines),
    index,
    lowestRoot,
    placesPerRoot,
    strides: Array.from({ length: steps }, (_, step) => 2 ** (steps - 1 - step)),
  };
}

function inverseCurve(table: Float32Array, { low, high, size }: Axis): InverseCurve {
  const sign = table[0]! < table.at(-1)! ? 1 : -1;
  const spans = new Spans();
  addRisingSpans(spans, rising(table, sign), (entry) => low + ((high - low) * entry) / (size - 1));
  return indexed(spans, sign);
}

function inverseHalfCurve(table: Float32Array): InverseCurve {
  // Many tables hold nothing of use for the largest halves, so 0 and 1 tell which way one goes.
  const sign = table[0]! < table[HALF_ONE_CODE]! ? 1 : -1;
  const side = (start: number): Float32Array => table.subarray(start, start + HALF_MAX_CODE + 1);
  const spans = new Spans();
  addNegativeSpans(spans, rising(side(HALF_SIGN), -sign, -sign * table[0]!), sign * table[0]!);
  addRisingSpans(spans, rising(side(0), sign), valueOfHalf);
  return indexed(spans, sign);
}

const inverses = new WeakMap<Curves, InverseCurves>();

/** The result is kept, since joining a table with its inverse asks for it at every frame. */
export function inverseCurves(curves: Curves): InverseCurves {
  const { axes, tables, keepsHue } = curves;
  if (!inverses.has(curves)) {
    const red = inverseCurve(tables[0], axes[0]);
    const isAsRed = (channel: number): boolean => tables[channel] === tables[0] && axes[channel] === axes[0];
    const channels = triple((channel) => (isAsRed(channel) ? red : inverseCurve(tables[channel], axes[channel])));
    inverses.set(curves, { channels, keepsHue });
  }
  return inverses.get(curves)!;
}

export function inverseHalfCurves({ tables, keepsHue }: HalfCurves): InverseCurves {
  const red = inverseHalfCurve(tables[0]);
  const channels = triple((channel) => (tables[channel] === tables[0] ? red : inverseHalfCurve(tables[channel])));
  return { channels, keepsHue };
}

/** Values beyond the table's outputs are held at their ends, and NaN goes to the first entry's. */
function throughInverseCurve(output: Value, curve: Lifted<InverseCurve>): Value {
  const { ends, lines } = curve;
  const value = curve.lowest.max(output.mul(curve.sign)).min(curve.highest);
  const first = curve.index.at(signedRoot(value).sub(curve.lowestRoot).mul(curve.placesPerRoot));
  const span = curve.strides.reduce(
    (low, stride) =>
      ends
        .at(low.add(stride.sub(1)))
        .lt(value)
        .select(low.add(stride), low),
    first,
  );
  const line = span.mul(3);
  return lines.at(line.add(1)).add(value.sub(lines.at(line)).mul(lines.at(line.add(2))));
}

export const throughInverseCurves = (rgb: Rgb, { channels }: Lifted<InverseCurves>): Rgb =>
  triple((channel) => throughInverseCurve(rgb[channel], channels[channel]));
