import { expect, test } from "vitest";
import { expandVariables } from "./variables.ts";

test("values stay text", () => {
  expect(expandVariables("${A}/${B}${C}.$F4.exr", { A: "$&", B: "${A}", C: "" })).toBe("$&/${A}.$F4.exr");
});

test("an unset variable says how to set it", () => {
  expect(() => expandVariables("${shot}", { SHOT: "a" })).toThrow(/--var shot=VALUE.*Did you mean "SHOT"/);
  expect(() => expandVariables("${constructor}", {})).toThrow("is not set");
  expect(() => expandVariables("${SHOT/a.exr", { SHOT: "a" })).toThrow("no closing }");
});
