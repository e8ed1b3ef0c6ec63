import { damaged } from "../../source.ts";
import { frameOfKey, hermite, requireRising, spanAt } from "../keys.ts";
import { arrayIn, type FbxRecord } from "./records.ts";

export const TICKS_PER_SECOND = 46_186_158_000;

// The bits of a key's flags.
const [CONSTANT, CUBIC, AUTOMATIC, WEIGHTED_OUT, WEIGHTED_IN] = [0x2, 0x8, 0x100, 0x1000000, 0x2000000];
/** With `CONSTANT`, the bit of `AUTOMATIC` means that the next key's value is held. */
const HOLDS_NEXT = AUTOMATIC;
const WEIGHT_SCALE = 9999;
const HALVINGS = 40;

export interface Curve {
  readonly frames: Float64Array;
  at(frame: number): number;
}

/** Four 32-bit fields for each kind of key: the slopes out of it and into the next, their weights, and one more. */
function fieldsOf(data: ArrayLike<number>): { slopes: Float32Array; bits: Uint32Array } {
  // Text has each field's bits as an integer.
  const isBits = !(data instanceof Float32Array) && Array.from(data).every(Number.isInteger);
  const { buffer } = isBits ? Uint32Array.from(data) : new Float32Array(data);
  return { slopes: new Float32Array(buffer), bits: new Uint32Array(buffer) };
}

/** Where on a Bézier the time has come to `share`, if its handles reach these shares of the span. */
function placeOnBezier(share: number, out: number, into: number): number {
  let place = 0.5;
  for (let step = 2; step < HALVINGS; step++)
    place += (hermite(0, 3 * out, 1, 3 * into, place) < share ? 1 : -1) / 2 ** step;
  return place;
}

/** Time zero of the file is frame `start`. */
export function curveOf(record: FbxRecord, owner: string, rate: number, start: number): Curve | undefined {
  const [times, values] = [arrayIn(record, "KeyTime") ?? [], arrayIn(record, "KeyValueFloat") ?? []];
  if (times.length !== values.length) throw damaged(`the animation of ${owner} does not have a value for each key`);
  if (times.length === 0) return undefined;
  const frames = Float64Array.from(times, (ticks) => frameOfKey(start + (ticks / TICKS_PER_SECOND) * rate));
  requireRising(frames, owner);
  const flags = arrayIn(record, "KeyAttrFlags") ?? [];
  const { slopes, bits } = fieldsOf(arrayIn(record, "KeyAttrDataFloat") ?? []);
  // Runs of keys share one kind.
  const kinds = new Uint32Array(times.length);
  Array.from(arrayIn(record, "KeyAttrRefCount") ?? []).reduce((first, count, kind) => {
    kinds.fill(kind, first, first + count);
    return first + count;
  }, 0);

  /** For each frame. It is level at the ends and where the curve turns. */
  function automaticSlope(key: number): number {
    const [before, value, after] = [values[key - 1]!, values[key]!, values[key + 1]!];
    return (value - before) * (after - value) > 0 ? (after - before) / (frames[key + 1]! - frames[key - 1]!) : 0;
  }

  function at(frame: number): number {
    const { before, after, share } = spanAt(frames, frame);
    const [from, to, kind] = [values[before]!, values[after]!, kinds[before]!];
    const flag = flags[kind] ?? 0;
    if (flag & CONSTANT) return flag & HOLDS_NEXT ? to : from;
    if (!(flag & CUBIC) || share === 0) return from + (to - from) * share;
    const stored = [slopes[4 * kind] ?? 0, slopes[4 * kind + 1] ?? 0].map((slope) => slope / rate);
    const isUnstated = flag & AUTOMATIC && stored.every((slope) => slope === 0);
    const [leaving, arriving] = isUnstated ? [before, after].map(automaticSlope) : stored;
    const out = flag & WEIGHTED_OUT ? (bits[4 * kind + 2]! & 0xffff) / WEIGHT_SCALE : 1 / 3;
    const into = flag & WEIGHTED_IN ? (bits[4 * kind + 2]! >>> 16) / WEIGHT_SCALE : 1 / 3;
    const length = 3 * (frames[after]! - frames[before]!);
    return hermite(from, leaving! * out * length, to, arriving! * into * length, placeOnBezier(share, out, into));
  }
  return { frames, at };
}
