import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseJson } from "../../comp/file/parse-json.ts";
import { labelOf } from "../../comp/knobs/labels.ts";
import { catalog, compOf } from "../../testing/catalog.ts";
import { automaticValue } from "./automatic.ts";
import { formatJson, jsonFault } from "./controls/json-text.ts";
import { fromWheel, toWheel } from "./controls/wheel.ts";
import { tablesOf } from "./data/tables.ts";
import { complete } from "./expressions/complete.ts";
import { formatNumber, positionOf, readTyped, scaleOf, valueOnSlider } from "./numbers/numbers.ts";
import { sectionsOf } from "./panel/layout.ts";

describe("numbers", () => {
  test.each([
    ["1920/2", 960],
    ["0.1 + 0.2", 0.3],
    [" -0,5 ", -0.5],
    [".5", 0.5],
    ["1e-3", 0.001],
    ["pow(2, 3)", 8],
    ["0.12345678901234566", 0.12345678901234566],
  ])("%s is read", (typed, value) => expect(readTyped(typed)).toBe(value));

  test.each([
    ["frame", /Start with =/],
    ["12px", /"12px" is not a number/],
    ["1/0", /Infinity/],
    ["1,920", /comma/],
  ])("%s is refused", (typed, reason) => expect(() => readTyped(typed)).toThrow(reason));

  test.each([
    [1 / 3, 4, "0.333"],
    [12345.678, 4, "12346"],
    [-0, 6, "0"],
    [0.002, 4, "0.002"],
    [0.0000012, 6, "1.2e-6"],
  ])("%d is shown in %d figures", (value, digits, text) => expect(formatNumber(value, digits)).toBe(text));

  test("a slider stays within its ends and the knob's limits", () => {
    const size = scaleOf({ kind: "number", default: 0, slider: [0, 100], max: 80 });
    expect([-1, 0.5, 2].map((at) => valueOnSlider(at, size))).toEqual([0, 25, 80]);
    expect(positionOf(25, size)).toBe(0.5);
    expect(valueOnSlider(0.26, scaleOf({ kind: "integer", default: 0, min: 0, max: 10 }))).toBe(3);
  });
});

test("the wheel has green a third of the way round, and loses nothing", () => {
  expect(toWheel([0.5, 2, 0.5])).toEqual({ hue: expect.closeTo(1 / 3), saturation: 0.75, value: 2 });
  const part = fc.integer({ min: 0, max: 400 }).map((hundredths) => hundredths / 100);
  const returns = (rgb) => fromWheel(toWheel(rgb)).every((value, at) => Math.abs(value - rgb[at]) < 1e-9);
  fc.assert(fc.property(fc.tuple(part, part, part), returns), { seed: 1 });
});

test("JSON text reads back as it was, and a slip is placed", () => {
  const readsBack = (value) => JSON.stringify(parseJson(formatJson(value))) === JSON.stringify(value);
  fc.assert(fc.property(fc.jsonValue(), readsBack), { seed: 1 });
  expect(jsonFault('{\n  "a" 1 }')).toMatch(/line 2/);
  expect(jsonFault("")).toBeDefined();
});

test.each([
  ["1 + tr", ["translate", "trunc"]],
  ["ot", ["Other"]],
  ["Other.s", ["size", "samples"]],
  ["Other.white.", ["r", "g", "b", "a"]],
  ["translate.", ["x", "y"]],
  ["frame", []],
  ["1e", []],
  ["2.", []],
])("%s is completed", (typed, names) => {
  const comp = compOf({ N: { op: "Knobs" }, Other: { op: "Knobs" } });
  expect(complete(comp, catalog, "N", typed).offers.map(({ name }) => name)).toEqual(names);
});

test("knobs are laid out as in Nuke, under plain labels", () => {
  const [own, host] = [{ kind: "number" }, { kind: "number", host: true }];
  const shadows = { ...own, section: "Shadows" };
  const knobs = {
    shadows_gain: shadows,
    gain: own,
    mine: { ...own, user: true },
    channels: host,
    mix: host,
    disable: host,
  };
  expect(sectionsOf({ knobs })).toEqual([
    { knobs: ["channels", "gain"] },
    { title: "Shadows", knobs: ["shadows_gain"] },
    { title: "User", knobs: ["mine"] },
    { knobs: ["mix"] },
  ]);
  const labels = ["shadows_gain", "maskChannel", "skewX"].map((name) => labelOf(name, shadows));
  expect(labels).toEqual(["gain", "mask channel", "skew X"]);
});

test("an automatic point starts where its handle is drawn", () => {
  const point = { kind: "xy", default: null };
  const op = { knobs: { c: point, center: point }, handles: [{ kind: "quad", corners: ["a", "b", "c", "d"] }] };
  expect(automaticValue(op, "c", { width: 20, height: 10 })).toEqual([20, 10]);
  expect(automaticValue(op, "center", { width: 20, height: 10 })).toEqual([10, 5]);
});

test("any data becomes tables", () => {
  const path = [1, 2, 3].map((frame) => ({ frame, at: [frame * 10, 5] }));
  const tables = tablesOf({ gain: 2, tracks: [{ name: "left", path }], bins: new Float32Array(20).fill(4) });
  const firstRows = tables.map(({ title, rows, columns }) => [
    title,
    rows,
    Object.fromEntries(columns.map(({ name, at }) => [name, at(0)])),
  ]);
  expect(firstRows).toEqual([
    ["bins", 20, { value: 4 }],
    ["left.path", 3, { frame: 1, "at[0]": 10, "at[1]": 5 }],
    ["value", 1, { gain: 2 }],
    ["tracks", 1, { name: "left" }],
  ]);
});
