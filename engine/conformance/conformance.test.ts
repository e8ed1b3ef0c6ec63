import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { temporaryFolders } from "../../testing/outside.ts";
import { bundleOptions } from "../bundles/bundle-options.ts";
import { runConformance } from "./index.ts";
import { offGivesTheInput, zeroOutsideTheBox } from "./picture-checks.ts";

const folder = temporaryFolders()();
const reported = [];
let results = [];

beforeAll(async () => {
  await build(bundleOptions("testing/faulty-ops.ts", join(folder, "bundle.js")));
  writeFileSync(join(folder, "menu.json"), '{ "items": [] }');
  results = await runConformance({ pluginFolders: [folder], bundle: "faulty", onResult: (r) => reported.push(r) });
});

const of = (op) => results.filter((result) => result.op === op);
const notPassed = (op) => of(op).filter(({ status }) => status !== "passed");

test.each([
  ["Sound", 15],
  ["Measures", 9],
  ["UsesLevel", 8],
])("%s passes all of its %i checks", (op, count) => {
  expect(notPassed(op)).toEqual([]);
  expect(of(op)).toHaveLength(count);
});

test.each([
  ["CountsRowsInStrip", "whole equals pieces", /asked for all channels of \[.* at \(\d+, \d+\) is 0, not \d+/],
  ["CountsChannels", "whole equals pieces", /asked for R of .* is 1, not 8/],
  ["RollsDice", "warm cache equals cold", /after a part was cached/],
  ["RollsDice", "one worker equals many", /on 4 workers/],
  ["DividesBySize", "odd inputs do no harm", /with one-pixel boxes, R at .* is NaN/],
  ["FearsNaN", "odd inputs do no harm", /with NaN and infinite inputs.*met a NaN/],
  ["ThrowsAtASample", "runs", /Invalid array length/],
  ["Guesses", "executes alike", /disagree on the knob luck/],
  ["WritesDice", "executes alike", /disagree on dice.1.txt, dice.2.txt, dice.3.txt/],
])("%s fails: %s", (op, check, message) => {
  expect(of(op)).toContainEqual(
    expect.objectContaining({ check, status: "failed", message: expect.stringMatching(message) }),
  );
});

test("a missing doc is only a warning", () => {
  expect(notPassed("Undocumented")).toMatchObject([
    { status: "warning", message: "no doc on the op, the knob secret" },
  ]);
});

test("an op that lacks its file or its data is skipped, with the reason", () => {
  expect(notPassed("WritesDice")[0]).toMatchObject({ status: "skipped", message: expect.stringMatching(/sets file/) });
  expect(of("UsesNothingMade").slice(1)).toMatchObject([
    { status: "skipped", message: "its input data needs a faulty.Unmade, and no loaded op makes one" },
  ]);
});

test("results are reported as they come, and nothing is written beside the bundle", () => {
  expect(reported).toEqual(results);
  expect(readdirSync(folder).filter((name) => !name.startsWith("bundle.js"))).toEqual(["menu.json"]);
});

test("an unknown bundle or op is an error, not an empty pass", async () => {
  await expect(runConformance({ pluginFolders: [], bundle: "faulty" })).rejects.toThrow('no bundle named "faulty"');
  await expect(runConformance({ pluginFolders: [], bundle: "core", ops: ["Grad"] })).rejects.toThrow('no op "Grad"');
});

describe("the rules that only the host could break", () => {
  const picture = (...red) => ({
    box: [0, 0, 1, 1],
    region: [0, 0, 2, 1],
    planes: new Map([["R", Float32Array.from(red)]]),
  });
  const subject = { name: "Subject", op: { mainInput: "in", knobs: { mix: { host: true } } } };

  test("a value outside the box is found", async () => {
    await expect(zeroOutsideTheBox({ reference: async () => picture(1, 2) })).rejects.toThrow("R at (1, 0) is 2");
  });

  test.each([
    ["disable", "when disabled"],
    ["mix", "at mix 0"],
  ])("a leak through %s is found", async (knob, when) => {
    const trial = { subject, picture: async (_scene, { knobs = {} }) => picture(knob in knobs ? NaN : 1, 0) };
    await expect(offGivesTheInput(trial)).rejects.toThrow(`${when}, R at (0, 0) is NaN, not 1`);
  });
});
