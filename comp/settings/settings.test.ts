import { expect, test } from "vitest";
import { compOf } from "../../testing/catalog.ts";
import { resolveSettings } from "./settings.ts";

const resolve = (settings, vars) => resolveSettings({ ...compOf({}), settings }, vars);

test("defaults stand in for what is absent or invalid", () => {
  const format = { width: 1920, height: 1080, pixelAspect: 1 };
  const defaults = {
    first: 1,
    last: 1,
    fps: 24,
    format,
    vars: {},
    workingSpace: "linear",
    view: "none",
    luma: [0.2126, 0.7152, 0.0722],
  };
  expect(resolve(undefined)).toEqual(defaults);
  expect(resolve({ first: "1", fps: -1, format: [0, 0], vars: 3, workingSpace: [] })).toEqual(defaults);
});

test("given settings, with the caller's variables on top", () => {
  const settings = resolve(
    { first: 1001, format: [8, 4, 2], workingSpace: "ACESCG", vars: { A: "a", V: 3 } },
    { A: "b" },
  );
  expect(settings).toMatchObject({ last: 1001, format: { pixelAspect: 2 }, workingSpace: "ACEScg" });
  expect(settings.vars).toEqual({ A: "b", V: "3" });
  expect(settings.luma.map((weight) => weight.toFixed(4))).toEqual(["0.2722", "0.6741", "0.0537"]);
});
