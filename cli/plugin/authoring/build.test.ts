import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseMenu } from "../../../engine/bundles/menu.ts";
import { temporaryFolders } from "../../../testing/outside.ts";
import { copyExample, writePlugin } from "../../../testing/plugins.ts";
import { buildPlugin } from "./build.ts";

const folder = temporaryFolders();

async function refusalOf(plugin) {
  const { problems } = await buildPlugin(plugin);
  expect(existsSync(join(plugin, "bundle.js"))).toBe(false);
  return problems.map(({ message }) => message).join("\n");
}

test.each([
  ["\nconst = 1;", /src\/index\.ts:2:7: Expected identifier/],
  ['\nimport { defineOpp } from "bipack/sdk"; defineOpp();', /index\.ts:2:10: .*Did you mean "defineOp"/],
  ['\nimport sharp from "sharp"; sharp();', /index\.ts:2:19: .*Use the host's/],
  ["\n\nknob.nubmer(1);", /nubmer is not a function.*src\/index\.ts:3:/],
  ["", /default export must be defineBundle/],
])("%j is refused with its place", async (source, message) => {
  expect(await refusalOf(writePlugin(folder(), source))).toMatch(message);
});

const bundleWith = (fields, others = "") =>
  `export default defineBundle({ name: "b", version: "1", ops: [defineOp({ name: "O", doc: "", ${fields} })], ${others} });`;

test.each([
  [bundleWith("pixels: () => ({})"), 'the op O: the field "pixels" means nothing. Did you mean "pixel"?'],
  [bundleWith("pixel: { r: 1 }"), "pixel must be a function"],
  [bundleWith("", "cast: []"), 'Did you mean "casts"?'],
  [bundleWith("inputs: { in: port.image({ optinal: true }) }"), 'the port O.in: the field "optinal"'],
  [bundleWith("knobs: { k: knob.number(1, { minimum: 0 }) }"), 'Did you mean "min"?'],
  [bundleWith("", 'types: [{ id: "T", version: 2, schema: z.number(), migration: {} }]'), 'Did you mean "migrations"?'],
  [bundleWith('knobs: { k: knob.choice("c", ["a", "b"]) }'), 'the default of O.k: expected one of a, b, not "c"'],
  [bundleWith("knobs: { k: knob.number(5, { max: 1 }) }"), "the default of O.k: 5 is above the maximum"],
])("a slip that only a type checker would see is refused: %#", async (source, message) => {
  expect(await refusalOf(writePlugin(folder(), source))).toContain(message);
});

test("a field that is like none of ours is only a warning", async () => {
  const { built, problems } = await buildPlugin(writePlugin(folder(), bundleWith('author: "lighting"')));
  expect([built?.ops, problems.map(({ severity }) => severity)]).toEqual([["O"], ["warning"]]);
});

test("an error in a file with a space in its name gives that name", async () => {
  const plugin = writePlugin(folder(), 'import "./my op.ts";');
  writeFileSync(join(plugin, "src/my op.ts"), '\nthrow new Error("no");');
  expect(await refusalOf(plugin)).toContain("src/my op.ts:2:");
});

test.each([
  [{ op: "Vinette" }, 'item 1: the bundle has no op "Vinette". Did you mean "Vignette"?'],
  [{ knobs: { amout: 1 } }, 'Did you mean "amount"?'],
  [{ knobs: { amount: "lots" } }, "item 1: Vignette.amount:"],
  [{ lable: "Dark" }, 'Did you mean "label"?'],
])("a menu item with %j is an error", async (fault, message) => {
  const plugin = copyExample("starter", folder());
  writeFileSync(join(plugin, "menu.json"), JSON.stringify({ items: [{ menu: "Color", op: "Vignette", ...fault }] }));
  expect(await refusalOf(plugin)).toContain(message);
});

test("a menu reads the same however it was saved", () => {
  const text = '\ufeff{ "items": [ // Tools\r\n\t{ "menu": "Färg", "op": "Tint", },\r\n] }';
  for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
    expect(parseMenu(bytes).menu).toEqual([{ menu: "Färg", op: "Tint" }]);
  }
});

test("a bundle is the same wherever it is built", async () => {
  const plugins = [copyExample("starter", folder()), copyExample("starter", join(folder(), "deeper"))];
  await Promise.all(plugins.map(buildPlugin));
  const [one, other] = plugins.map((plugin) => readFileSync(join(plugin, "bundle.js"), "utf8"));
  expect(one).toBe(other);
});
