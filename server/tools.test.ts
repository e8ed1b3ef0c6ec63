import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { temporaryFolders } from "../testing/outside.ts";
import { dispatch } from "./handler.ts";
import { listTools, saveTool, TOOL_HANDLERS } from "./tools.ts";

const newFolder = temporaryFolders();
const toolOf = (label) => ({ name: "Soften", comp: { bipack: 1, nodes: { Soften: { op: "Group", label } } } });
const list = () => listTools(async (comp) => comp);
let home = "";

beforeEach(() => {
  home = newFolder();
  vi.stubEnv("HOME", home);
});

test("a tool is a plain comp, and is replaced only when that is asked for", async () => {
  expect(await list()).toEqual({ tools: [], faults: [] });
  const file = join(home, ".bipack/tools/Soften.bipack");
  expect(await saveTool({ ...toolOf("first"), replace: false })).toEqual({ file, exists: false });
  expect(await saveTool({ ...toolOf("second"), replace: false })).toEqual({ file, exists: true });
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(toolOf("first").comp);
  await saveTool({ ...toolOf("second"), replace: true });
  expect((await list()).tools).toEqual([toolOf("second")]);
});

test("a damaged file is named, and hides no other tool", async () => {
  await saveTool({ ...toolOf("sound"), replace: false });
  writeFileSync(join(home, ".bipack/tools/Cut.bipack"), '{ "bipack": 1, "nod');
  writeFileSync(join(home, ".bipack/tools/notes.txt"), "not a tool");
  expect(await list()).toEqual({ tools: [toolOf("sound")], faults: [expect.stringContaining("Cut.bipack")] });
});

test("a name with a folder in it is refused", () => {
  const params = { ...toolOf(""), name: "../Soften", replace: false };
  expect(() => dispatch(TOOL_HANDLERS, "saveTool", params, {})).toThrow("saveTool.name");
});
