import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { catalog, chainOf, compOf } from "../../testing/catalog.ts";
import { parseComp } from "../file/parse.ts";
import { describeProblem } from "../problems/problem.ts";
import { validateComp } from "./validate.ts";

const report = (comp) => validateComp(comp, catalog).map((each) => `${each.severity} ${describeProblem(each)}`);
const only = (text) => [expect.stringContaining(text)];
const linked = (expr) => ({ op: "Knobs", knobs: { amount: { expr } } });

test("a sound comp has no problems", () => {
  const comp =
    parseComp(`{ "bipack": 1, "studio": 1, "settings": { "first": 1001, "workingSpace": "acescg" }, "nodes": {
    "__proto__": { "op": "Tracker", "knobs": { "tracks": { "type": "test.Tracks", "version": 1, "value": null } } },
    "हिन्दी": { "op": "MatchMove", "inputs": { "motion": "__proto__" }, "reviewed": true },
    "constructor": { "op": "Knobs", "knobs": { "amount": { "expr": "frame > 1 ? amount(frame - 1) : __proto__.disable" } } },
    "Merge1": { "op": "Merge", "inputs": { "A": "constructor", "A3": "हिन्दी" } } } }`);
  expect(report(comp)).toEqual([]);
});

test.each([
  [{ op: "Mrege" }, 'error A: there is no built-in op "Mrege". Did you mean "Merge"?'],
  [{ op: "Lens1" }, 'give the node "bundle": "studio"'],
  [{ op: "Dot", version: 2, knobs: { novel: 1 } }, "error A: made by a newer Bipack"],
  [{ op: "Dot", knob: {} }, 'warning A: the field "knob" is ignored. Did you mean "knobs"?'],
  [{ op: "Dot", params: {} }, 'Did you mean "knobs"?'],
  [{ op: "Dot", disabled: true }, "warning A: the node is still on"],
  [{ op: "Knobs", amount: 2 }, 'belongs inside "knobs"'],
  [{ op: "Merge", inputs: { A1: "Plate" } }, 'A, input A1: Merge has no input "A1"; it has B, A, A2…'],
  [{ op: "Switch", inputs: { in1000: "Plate" } }, "limit of 1,000"],
  [{ op: "Dot", inputs: { in: "plate" } }, 'no node named "plate". Did you mean "Plate"?'],
  [{ op: "Dot", inputs: { in: "toString" } }, 'no node named "toString"'],
  [{ op: "MatchMove", inputs: { motion: "Plate" } }, "error A, input motion: wants test.Motion, which Plate"],
  [{ op: "MatchMove" }, "warning A, input motion: wants test.Motion, but nothing is plugged in"],
  [{ op: "Tracker", knobs: { tracks: [1] } }, "expected data such as"],
  [{ op: "Tracker", knobs: { tracks: { type: "test.Lens", version: 1, value: 0 } } }, "holds test.Lens"],
  [{ op: "Tracker", knobs: { tracks: { type: "test.Tracks", version: 2, value: 0 } } }, "newer than version 1"],
  [{ op: "Tracker", knobs: { tracks: { type: "test.Tracks", version: 1, value: { $: "Set" } } } }, "damaged"],
])("%j", (A, text) => expect(report(compOf({ A, Plate: { op: "Dot" } }))).toEqual(only(text)));

test.each([
  [{ amuont: 1 }, 'error A.amuont: Knobs has no knob "amuont". Did you mean "amount"?'],
  [{ gain: 1 }, 'Did you mean "white"?'],
  [{ gian: 1 }, 'Did you mean "white"?'],
  [{ constructor: 1 }, "has no knob"],
  [{ amount: "2" }, "Leave out the quotes"],
  [{ amount: { keys: [[1, 0]], mode: "linear" } }, 'warning A.amount: the field "mode" is ignored. A mode goes in'],
  [{ amount: null }, "expected a number, not null"],
  [{ samples: 1.5 }, "a whole number"],
  [{ size: -1 }, "-1 is below the minimum, 0"],
  [{ size: { keys: [[1, 101]] } }, "101 is above the maximum, 100"],
  [{ disable: "false" }, "true or false"],
  [{ white: [1, 2] }, "[r, g, b]"],
  [{ format: [70_000, 1] }, "limit of 65,536"],
  [{ datatype: "hlaf" }, 'Did you mean "Half"?'],
  [{ file: "plates\new.exr" }, "control character"],
  [{ file: "$SHOT_v2/a.$F4.exr" }, "warning A.file: $SHOT is taken as plain text. A variable is written ${SHOT}"],
  [{ file: "a.%04d/%SHOW_ROOT%/a.exr" }, "written ${SHOW_ROOT}"],
  [{ white: { expr: "fram" } }, 'Did you mean "frame"?'],
  [{ white: { expr: "white" } }, "A.white.r → A.white.r"],
  [{ amount: { expr: "sine(1)" } }, 'Did you mean "sin"?'],
  [{ amount: { expr: "translate.z" } }, 'no part "z"; it has x, y'],
  [{ amount: { expr: "A.sise" } }, 'Did you mean "size"?'],
  [{ amount: { expr: "amount(frame - 1)" } }, "never ends"],
  [{ amount: { expr: "size" }, size: "big" }, "A.size: expected a number"],
  [{ shapes: [{ at: [{ expr: "Gone.amount" }] }] }, 'no node named "Gone"'],
])("knobs %j", (knobs, text) => expect(report(compOf({ A: { op: "Knobs", knobs } }))).toEqual(only(text)));

test.each([
  [{ first: 1.5 }, "error settings.first"],
  [{ first: 5, last: 4 }, "before the first frame"],
  [{ fps: 0 }, "settings.fps"],
  [{ format: "HD" }, "settings.format"],
  [{ vars: { SHOT: null } }, "SHOT must be text"],
  [{ workingSpace: "sRGB" }, "ACEScg"],
  [{ end: 100 }, 'warning settings: the field "end" is ignored. Did you mean "last"?'],
  [{ resolution: [640, 480] }, 'Did you mean "format"?'],
  [{ frist: 1 }, 'warning settings: the field "frist" is ignored. Did you mean "first"?'],
])("settings %j", (settings, text) => expect(report({ ...compOf({}), settings })).toEqual(only(text)));

test("all problems come at once, and cycles list their steps", () => {
  const dot = (source) => ({ op: "Dot", inputs: { in: source } });
  const nodes = { A: dot("C"), B: dot("A"), C: dot("B"), "2D": dot("A"), X: linked("Y.amount"), Y: linked("X.amount") };
  expect(report(compOf(nodes))).toEqual([
    expect.stringContaining('"2D" cannot name a node'),
    "error A: the wires form a cycle: A → B → C → A",
    "error X.amount: the links form a cycle: X.amount → Y.amount → X.amount",
  ]);
});

test.each([
  ["absent", /Solve.*"absent"/],
  ["broken", /Solve.*"broken".*Unexpected token/],
  ["studio", /"studio" has no op "Solve"/],
])("a node of the bundle %s is a placeholder, and nothing that uses it is blamed", (bundle, message) => {
  const A = { op: "Solve", bundle, knobs: { any: "thing" }, inputs: { any: "Plate" } };
  const Move = { op: "MatchMove", inputs: { motion: "A" } };
  expect(validateComp(compOf({ A, Plate: { op: "Dot" }, Move, Link: linked("A.any") }), catalog)).toMatchObject([
    { severity: "warning", placeholder: true, node: "A", message: expect.stringMatching(message) },
  ]);
});

test("no value makes it throw", () => {
  const key = fc.constantFrom("keys", "expr", "type", "version", "value", "$", "toString", "__proto__");
  const value = fc.anything({ key, values: [fc.integer(), fc.constantFrom(null, true, "", "frame", "test.Tracks")] });
  const everyKnob = (op, stored) => Object.fromEntries(Object.keys(op.knobs).map((knob) => [knob, stored]));
  const isReported = (stored) => {
    const nodes = catalog.ops.map((op) => [op.name, { op: op.name, knobs: everyKnob(op, stored) }]);
    const settings = { first: stored, fps: stored, format: stored, vars: stored, workingSpace: stored };
    return report({ ...compOf(Object.fromEntries(nodes)), settings, layout: { Dot: stored } }).length > 0;
  };
  fc.assert(fc.property(value, isReported), { seed: 1, numRuns: 300 });
});

describe("50,000 nodes", () => {
  test("Dots with a consumer on each", () => {
    const dots = chainOf(25_000, { op: "Tracker" }, (above) => ({ op: "Dot", inputs: { in: above } }));
    const consumers = Object.keys(dots).map((name) => [`M${name}`, { op: "MatchMove", inputs: { motion: name } }]);
    expect(report(compOf({ ...Object.fromEntries(consumers.reverse()), ...dots }))).toEqual([]);
  });

  test("one cycle gives one short message", () => {
    const merge = (above) => ({ op: "Merge", inputs: { B: above, A: "N0" } });
    expect(report(compOf(chainOf(50_000, merge("N49999"), merge)))).toEqual([expect.stringMatching(/^.{99,400}$/)]);
  });

  test("every wire broken", () => {
    const nodes = chainOf(50_000, { op: "Dot" }, (above) => ({ op: "Dot", inputs: { in: `${above}x` } }));
    expect(report(compOf(nodes))).toHaveLength(49_999);
  });
});
