import { expect, test } from "vitest";
import type { Comp } from "../../comp/document/document.ts";
import { applyDraft, type Draft, draftOf, LUT_VIEW, withConfig } from "./draft.ts";

const EMPTY: Comp = { bipack: 1, nodes: {} };
const changed = (comp: Comp, changes: Partial<Draft>) => applyDraft(comp, { ...draftOf(comp), ...changes });

test("OK without a change leaves the comp as it is", () => {
  const comp = { ...EMPTY, settings: { first: 5, workingSpace: "acescg", format: [64, 32, 1], studio: true } };
  expect(changed(comp, {})).toBe(comp);
  expect(changed(EMPTY, {})).toBe(EMPTY);
});

test("only what changed is stored, and unknown settings stay", () => {
  const comp = { ...EMPTY, settings: { studio: true } };
  const vars = [
    { key: 0, name: " SHOT ", value: "a010" },
    { key: 1, name: "", value: "" },
  ];
  expect(changed(comp, { first: "1001", last: "1048", pixelAspect: "2", vars }).settings).toEqual({
    studio: true,
    first: 1001,
    last: 1048,
    format: [1920, 1080, 2],
    vars: { SHOT: "a010" },
  });
});

test("an invalid stored setting is mended", () => {
  expect(changed({ ...EMPTY, settings: { fps: -1 } }, {}).settings).toEqual({ fps: 24 });
});

test.each<[Partial<Draft>, string]>([
  [{ first: "" }, "The first frame must be a number"],
  [{ fps: "23,976" }, "The frame rate must be a number"],
  [{ first: "10", last: "5" }, "before the first frame"],
  [{ last: "9999999999" }, "over the limit"],
  [{ width: "0" }, "whole numbers from 1"],
  [{ view: LUT_VIEW }, "Choose the show LUT"],
  [{ vars: [0, 1].map((key) => ({ key, name: "A", value: "" })) }, "two variables named A"],
])("%j is refused", (changes, message) => {
  expect(() => changed(EMPTY, changes)).toThrow(message);
});

test("a config comes with its own working space and view, and takes them away again", () => {
  const builtIn = { ...EMPTY, settings: { workingSpace: "ACEScg", view: "ACES 2.0 SDR" } };
  const configured = changed(builtIn, withConfig(draftOf(builtIn), " show.ocio "));
  expect(configured.settings).toEqual({ ocio: "show.ocio", workingSpace: "scene_linear" });
  expect(changed(configured, {})).toBe(configured);
  expect(changed(configured, withConfig(draftOf(configured), "")).settings).toEqual({ workingSpace: "linear" });
});
