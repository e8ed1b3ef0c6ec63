import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolders } from "../../../testing/outside.ts";
import { buildPlugin } from "./build.ts";
import { scaffoldPlugin } from "./scaffold.ts";

const plugin = join(temporaryFolders()(), "tools");
const [source, built] = [join(plugin, "src", "ui.tsx"), join(plugin, "ui.js")];
await scaffoldPlugin(plugin);

function buildWith(text) {
  writeFileSync(source, text);
  return buildPlugin(plugin);
}

test("ui.js holds the code and its styles, outlives a failed build, and goes with its source", async () => {
  writeFileSync(join(plugin, "src", "look.css"), ".ring { stroke: teal }");
  await buildWith('import "./look.css"; export default { tools: [{ op: "Vignette", Overlay: () => <g /> }] };');
  const text = readFileSync(built, "utf8");
  expect(text).toContain("stroke: teal");

  expect((await buildWith("export default {")).built).toBeUndefined();
  expect(readFileSync(built, "utf8")).toBe(text);

  rmSync(source);
  await buildPlugin(plugin);
  expect(existsSync(built)).toBe(false);
});

test.each([
  ['import { setKnbo } from "bipack/ui"; setKnbo();', /ui\.tsx:1:10: .*"bipack\/ui".*setKnob/],
  ['import { z } from "bipack/sdk"; z.number();', /"z".*the editor's page, which has only the SDK's types and .*boxes/],
  ['import "node:fs";', /the editor's page, without Node/],
])("%s is refused with advice", async (text, advice) => {
  expect((await buildWith(text)).problems).toMatchObject([
    { severity: "error", message: expect.stringMatching(advice) },
  ]);
});
