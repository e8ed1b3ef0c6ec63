import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { readTools } from "../engine/show/library.ts";
import { temporaryFolders } from "../testing/outside.ts";
import { dispatch } from "./handler.ts";
import { SHOW_HANDLERS, saveTool as saveIn } from "./show.ts";

const newFolder = temporaryFolders();
const toolOf = (label) => ({ name: "Soften", comp: { bipack: 1, nodes: { Soften: { op: "Group", label } } } });
const saveTool = (tool) => saveIn(tool, { folder: "/" });
const list = () => readTools({ catalog: { ops: [] }, home: { folder: "/" }, migrate: (comp) => comp });
const SHIPPED = [{ name: "BurnIn" }, { name: "Slate" }];
let home = "";

beforeEach(() => {
  home = newFolder();
  vi.stubEnv("HOME", home);
});

test("a tool is a plain comp, and is replaced only when that is asked for", async () => {
  expect(await list()).toMatchObject({ tools: SHIPPED, faults: [] });
  const file = join(home, ".bipack/tools/Soften.bipack");
  expect(await saveTool({ ...toolOf("first"), replace: false })).toEqual({ file, exists: false });
  expect(await saveTool({ ...toolOf("second"), replace: false })).toEqual({ file, exists: true });
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(toolOf("first").comp);
  await saveTool({ ...toolOf("second"), replace: true });
  expect((await list()).tools).toMatchObject([toolOf("second"), ...SHIPPED]);
});

test("a copy of a tool that comes with Bipack takes its place", async () => {
  await saveTool({ ...toolOf("ours"), name: "Slate", replace: false });
  expect((await list()).tools).toMatchObject([{ ...toolOf("ours"), name: "Slate" }, { name: "BurnIn" }]);
});

test("a damaged file is named, and hides no other tool", async () => {
  await saveTool({ ...toolOf("sound"), replace: false });
  writeFileSync(join(home, ".bipack/tools/Cut.bipack"), '{ "bipack": 1, "nod');
  writeFileSync(join(home, ".bipack/tools/notes.txt"), "not a tool");
  expect(await list()).toMatchObject({
    tools: [toolOf("sound"), ...SHIPPED],
    faults: [expect.stringContaining("Cut.bipack")],
  });
});

test("a name with a folder in it is refused, as is a folder that is not the show's", async () => {
  await expect(saveTool({ ...toolOf(""), folder: home })).rejects.toThrow("not one of the show's");
  const params = { ...toolOf(""), name: "../Soften", replace: false };
  expect(() => dispatch(SHOW_HANDLERS, "saveTool", params, {})).toThrow("saveTool.name");
});
