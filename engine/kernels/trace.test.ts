import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { makeBundle } from "../../testing/plugins.ts";
import { trace } from "./trace.ts";

test.each([
  ["a list", ({ in: { r, g, b } }) => [r, g, b]],
  ["one value", ({ in: { r } }) => r],
  ["a promise", async ({ in: { r } }) => ({ r })],
  ["nothing", () => {}],
])("a pixel function that returns %s is told what to return", (_, pixel) => {
  expect(() => trace(pixel, ["in"], {})).toThrow("must return its channels, such as { r, g, b }");
});

describe("a plugin's condition", async () => {
  const op = (name, red) =>
    `defineOp({ name: "${name}", doc: "", inputs: { in: port.image() }, pixel: ({ in: { r } }) => ({ r: ${red} }) })`;
  const ops = [op("Slip", "r.gt(0.5) ? 1 : 0"), op("Sound", "r.gt(0.5).and(r.isNaN().not()).select(1, 0)")];
  const { picture } = useEngine({ pluginFolders: [await makeBundle(temporaryFolders()(), "keys", `ops: [${ops}]`)] });

  test.each([
    ["Slip", [expect.stringContaining("never uses a condition")]],
    ["Sound", []],
  ])("is warned of only if it is never used: %s", async (name, expected) => {
    const { warnings, onEvent } = collectWarnings();
    const nodes = { Board: { op: "CheckerBoard" }, Key: { op: name, bundle: "keys", inputs: { in: "Board" } } };
    await picture(nodes, "Key", { onEvent });
    expect(warnings).toEqual(expected);
  });
});
