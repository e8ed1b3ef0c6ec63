import { expect, test } from "vitest";
import { trace } from "./trace.ts";

test.each([
  ["a list", ({ in: { r, g, b } }) => [r, g, b]],
  ["one value", ({ in: { r } }) => r],
  ["a promise", async ({ in: { r } }) => ({ r })],
  ["nothing", () => {}],
])("a pixel function that returns %s is told what to return", (_, pixel) => {
  expect(() => trace(pixel, ["in"], {})).toThrow("must return its channels, such as { r, g, b }");
});
