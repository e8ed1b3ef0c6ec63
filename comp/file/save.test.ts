import fc from "fast-check";
import { expect, test } from "vitest";
import { compOf } from "../../testing/catalog.ts";
import { parseComp } from "./parse.ts";
import { saveComp } from "./save.ts";

test("a knob has a line, and order comes from names", () => {
  const comp = {
    studio: { b: 1, a: [] },
    layout: { B: [0, 200], A: [0, 0] },
    nodes: {
      B: { note: "kept", knobs: { size: [1, 2], mix: { keys: [[1, 0]] } }, inputs: { in: "A" }, op: "Blur" },
      A: { op: "Dot", label: undefined },
    },
    settings: { last: 9, first: 1 },
    bipack: 1,
  };
  expect(saveComp(comp)).toBe(`{
  "bipack": 1,
  "settings": {
    "first": 1,
    "last": 9
  },
  "nodes": {
    "A": {
      "op": "Dot"
    },
    "B": {
      "op": "Blur",
      "inputs": {
        "in": "A"
      },
      "knobs": {
        "mix": { "keys": [[1, 0]] },
        "size": [1, 2]
      },
      "note": "kept"
    }
  },
  "layout": {
    "A": [0, 0],
    "B": [0, 200]
  },
  "studio": { "b": 1, "a": [] }
}
`);
});

test("any comp is saved as plain JSON, whole, and the same way twice", () => {
  const name = fc.oneof(fc.string(), fc.constantFrom("__proto__", "constructor", "toJSON", "10", "9"));
  const byName = (value) => fc.dictionary(name, value, { noNullPrototype: true, maxKeys: 4 });
  const node = fc.record({ op: fc.string(), knobs: byName(fc.jsonValue()), future: fc.jsonValue() });
  const survives = (nodes) => {
    const text = saveComp(compOf(nodes));
    expect(JSON.parse(text)).toEqual(compOf(nodes));
    expect(saveComp(parseComp(text))).toBe(text);
  };
  fc.assert(fc.property(byName(node), survives), { seed: 1 });
});

test("a long list of objects has a line for each, and reads back the same", () => {
  const strokes = Array.from({ length: 40 }, (_, at) => ({ points: [[at, 1]] }));
  const comp = { bipack: 1, nodes: { Paint: { op: "RotoPaint", knobs: { strokes } } } };
  const text = saveComp(comp);
  expect(text).toContain('"strokes": [\n          { "points": [[0, 1]] },\n          { "points": [[1, 1]] },\n');
  expect(JSON.parse(text)).toEqual(comp);
});
