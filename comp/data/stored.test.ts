import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compOf } from "../../testing/catalog.ts";
import { MAX_DATA_DEPTH } from "../document/limits.ts";
import { parseComp } from "../file/parse.ts";
import { saveComp } from "../file/save.ts";
import { decodeData, encodeData } from "./stored.ts";
import { TYPED_ARRAYS } from "./typed-arrays.ts";

function reload(value) {
  const tracks = { type: "test.Tracks", version: 1, value: encodeData(value) };
  const text = saveComp(compOf({ A: { op: "Tracker", knobs: { tracks } } }));
  return decodeData(parseComp(Buffer.from(text)).nodes.A.knobs.tracks.value);
}

/** Spells out what equality overlooks: the order of keys and members, and the bits of a NaN in an array. */
function spell(value) {
  if (typeof value !== "object" || value === null) return value;
  const type = Object.getPrototypeOf(value)?.constructor.name;
  if (ArrayBuffer.isView(value)) return [type, [...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]];
  if (value instanceof Date) return [type, value.getTime()];
  if (value instanceof Map || value instanceof Set) return [type, [...value].map(spell)];
  return [type, Array.isArray(value) && value.length, Object.entries(value).map(([key, item]) => [key, spell(item)])];
}

test("any value survives save and load exactly", () => {
  const codeUnit = fc.oneof(fc.nat(0xffff), fc.integer({ min: 0xd800, max: 0xdfff }), fc.nat(127));
  const text = fc.string({ unit: codeUnit.map((code) => String.fromCharCode(code)) });
  const word = fc.constantFrom("$", "value", "__proto__", "constructor", "keys", "expr", "hole", "NaN", "Map", "2");
  const typed = fc
    .tuple(fc.constantFrom(...TYPED_ARRAYS), fc.uint8Array({ minLength: 48, maxLength: 48 }), fc.nat(5))
    .map(([Type, bytes, length]) => new Type(bytes.buffer).subarray(1, 1 + length));
  const special = fc.constantFrom(-0, Number.NaN, Infinity, -Infinity, undefined, null, true);
  const anything = fc.anything({
    key: fc.oneof(word, text),
    values: [special, fc.double(), fc.bigInt(), fc.date(), text, word, typed],
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    maxDepth: 4,
  });
  const survives = (value) => isDeepStrictEqual(spell(reload(value)), spell(value));
  fc.assert(fc.property(anything, survives), { seed: 1, numRuns: 2000 });
});

test("plain JSON stays plain", () => {
  const value = { z: [1, "two", null], a: { deep: true } };
  expect(JSON.stringify(encodeData(value))).toBe(JSON.stringify(value));
});

test("typed arrays are little-endian base64", () => {
  expect(encodeData(Float32Array.of(1))).toEqual({ $: "Float32Array", value: "AACAPw==" });
  const large = Buffer.alloc(10_000_001, "Bipack ÿ");
  expect(encodeData(large).value === large.toString("base64")).toBe(true);
  expect(large.equals(reload(large))).toBe(true);
});

test("the deepest value that can be stored can also be loaded", () => {
  let value = new Map();
  for (let depth = 1; depth < MAX_DATA_DEPTH; depth++) value = new Map([["inner", value]]);
  expect(reload(value)).toEqual(value);
  expect(() => encodeData([value])).toThrow("limit of 256");
});

test("what cannot be stored is named by its path", () => {
  class Lens {}
  const looped = { list: [] };
  looped.list.push(looped);
  expect(() => encodeData({ a: [0, () => 1] })).toThrow("value.a[1] is a function");
  expect(() => encodeData({ lens: new Lens() })).toThrow("value.lens is an instance of Lens");
  expect(() => encodeData(looped)).toThrow("value.list[0] holds itself");
  expect(() => encodeData({ [Symbol()]: 1 })).toThrow("symbol key");
});

test.each([
  { $: "Float32Array", value: "AACA" },
  { $: "Uint8Array", value: "AA!A" },
  { $: "Uint8Array", value: "AAA" },
  { $: "Map", value: [1] },
  { $: "bigint", value: "" },
  { $: "Mystery" },
  { $: { toString: 1 } },
  { $: ["NaN"] },
])("%j is damaged", (stored) => expect(() => decodeData({ a: stored })).toThrow("value.a is damaged"));
