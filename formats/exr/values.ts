// Attributes as plain values: text, a number, or a list of either. Any other type is kept as its bytes, in base 64.
import { type Attribute, int32s, toText } from "./attributes.ts";

type Numbers = Int32ArrayConstructor | Uint32ArrayConstructor | Float32ArrayConstructor | Float64ArrayConstructor;

const shapes = (suffix: string, array: Numbers): [string, [Numbers, number]][] =>
  Object.entries({ v2: 2, v3: 3, box2: 4, m33: 9, m44: 16 }).map(([shape, count]) => [shape + suffix, [array, count]]);

const NUMERIC: ReadonlyMap<string, readonly [array: Numbers, count?: number]> = new Map<string, [Numbers, number?]>([
  ["int", [Int32Array, 1]],
  ["float", [Float32Array, 1]],
  ["double", [Float64Array, 1]],
  ...shapes("i", Int32Array),
  ...shapes("f", Float32Array),
  ...shapes("d", Float64Array),
  ["chromaticities", [Float32Array, 8]],
  ["rational", [Int32Array, 2]],
  ["timecode", [Uint32Array, 2]],
  ["keycode", [Int32Array, 7]],
  ["floatvector", [Float32Array]],
]);

/** The shortest decimal that means the same 32-bit float: 0.64, not 0.6399999856948853. */
export function tidyFloat(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const tidy = Number(value.toPrecision(digits));
    if (Object.is(Math.fround(tidy), value)) return tidy;
  }
  return value;
}

function toTexts(bytes: Buffer): string[] | undefined {
  const texts: string[] = [];
  for (let at = 0; at < bytes.length; ) {
    const end = at + 4 > bytes.length ? Infinity : at + 4 + bytes.readUInt32LE(at);
    if (end > bytes.length) return undefined;
    texts.push(toText(bytes.subarray(at + 4, end)));
    at = end;
  }
  return texts;
}

/** Undefined if the bytes do not fit the type. */
export function toValue({ type, bytes }: Attribute): unknown {
  if (type === "string") return toText(bytes);
  if (type === "stringvector") return toTexts(bytes);
  const numeric = NUMERIC.get(type);
  if (!numeric) return bytes.toString("base64");
  const [array, count = Math.floor(bytes.length / array.BYTES_PER_ELEMENT)] = numeric;
  if (bytes.length !== count * array.BYTES_PER_ELEMENT) return undefined;
  const stored = [...new array(new Uint8Array(bytes).buffer)];
  const numbers = array === Float32Array ? stored.map(tidyFloat) : stored;
  return numeric[1] === 1 ? numbers[0] : numbers;
}

const isList = <Item>(value: unknown, type: string): value is Item[] =>
  Array.isArray(value) && value.every((item) => typeof item === type);

/** Undefined if the value does not fit the type. */
export function toBytes(type: string, value: unknown): Buffer | undefined {
  if (type === "string") return typeof value === "string" ? Buffer.from(value) : undefined;
  if (type === "stringvector") {
    if (!isList<string>(value, "string")) return undefined;
    return Buffer.concat(value.flatMap((text) => [int32s(Buffer.byteLength(text)), Buffer.from(text)]));
  }
  const numeric = NUMERIC.get(type);
  if (!numeric) {
    const bytes = typeof value === "string" ? Buffer.from(value, "base64") : undefined;
    return bytes?.toString("base64") === value ? bytes : undefined;
  }
  const [array, count] = numeric;
  const numbers = count === 1 ? [value] : value;
  if (!isList<number>(numbers, "number") || numbers.length !== (count ?? numbers.length)) return undefined;
  const stored = new array(numbers.length);
  stored.set(numbers);
  const whole = array === Int32Array || array === Uint32Array;
  return whole && numbers.some((number, index) => number !== stored[index]) ? undefined : Buffer.from(stored.buffer);
}

/** The type that a value gets when nothing says otherwise. */
export function naturalType(value: unknown): string | undefined {
  if (typeof value === "string") return "string";
  if (typeof value === "number") {
    if (Object.is(value | 0, value)) return "int";
    return tidyFloat(Math.fround(value)) === value ? "float" : "double";
  }
  if (isList(value, "string")) return "stringvector";
  if (isList(value, "number")) return { 2: "v2f", 3: "v3f", 9: "m33f", 16: "m44f" }[value.length] ?? "floatvector";
  return undefined;
}
