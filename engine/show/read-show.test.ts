import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { temporaryFolders } from "../../testing/outside.ts";
import { absolutePath } from "../files/absolute-path.ts";
import { findHome, readHome } from "./home.ts";

const newFolder = temporaryFolders();
let root = "";

function config(folder, content) {
  const file = join(root, folder, "bipack.config.json");
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return file;
}
const comp = () => join(root, "show/shot/a.bipack");

beforeEach(() => {
  root = newFolder();
  vi.stubEnv("HOME", join(root, "home"));
  vi.stubEnv("BIPACK_PATH", join(root, "site"));
});

test("the nearest config wins, key by key, and paths start at their own config", () => {
  const shot = config("show/shot", { vars: { A: "shot" }, defaults: { Blur: { size: 1 } }, tools: "mine" });
  const show = config("show", {
    vars: { A: "show", B: 2 },
    defaults: { Blur: { size: 2, mix: 0.5 } },
    template: "${B}.bipack",
  });
  const site = config("site", { vars: { B: "site", C: "site" }, template: "t.bipack", tools: ["../all"] });
  const own = config("home/.bipack", { vars: { C: "own", D: "own" } });
  const found = findHome(comp()).show;
  expect(found).toMatchObject({
    files: [shot, show, site, own],
    vars: { A: "shot", B: "2", C: "site", D: "own" },
    template: join(root, "show/2.bipack"),
    tools: [join(root, "show/shot/mine"), join(root, "all")],
  });
  expect(found.values.filter(({ field }) => field === "defaults")).toMatchObject([
    { key: ["Blur", "size"], value: 1, file: shot },
    { key: ["Blur", "mix"], value: 0.5, file: show },
  ]);
});

test.each([
  ["P:/show/a.exr", "/mnt/show/a.exr"],
  ["p:\\SHOW\\Plates\\a.exr", "/mnt/show/Plates/a.exr"],
  ["${DRIVE}/show/cg/a.exr", "/fast/cg/a.exr"],
  ["\\\\nas\\lib\\a.exr", "/mnt/lib/a.exr"],
  ["Q:/a.exr", "/mnt/q/a.exr"],
  ["/mnt/q/a.exr", "/mnt/q/a.exr"],
  ["/old/a.exr", "/mnt/show/a.exr"],
  ["/older/a.exr", "/older/a.exr"],
  ["/OLD/a.exr", "/OLD/a.exr"],
])("the path map takes %s to %s", (text, path) => {
  const pathMap = [
    ["P:/show", "/mnt/show"],
    ["P:\\show\\cg\\", "/fast/cg/"],
    ["//nas/lib", "/mnt/lib"],
    ["/mnt/q", "Q:"],
    ["/old", "/mnt/show"],
    ["/mnt/show", "/never"],
  ];
  config("show", { vars: { DRIVE: "P:" }, pathMap });
  expect(absolutePath(text, findHome(comp()))).toBe(path);
});

test.each([
  ['{ "vars": { "A": "a" ', "line 1, column 22: the file ends too early"],
  ["", "the file is empty"],
  ["[]", "expected an object"],
  ['{ "vars": { "A": "a", "A": "b" } }', '"A" is given twice in vars'],
  ['{ "vars": { "A": ["a"] } }', "vars: A must be text"],
  ['{ "pathMap": ["P:/show", "/mnt/show"] }', "pathMap: expected a list of pairs"],
  ['{ "pathMap": [["P:\\new", "/mnt"]] }', "holds a control character"],
  ['{ "pathMap": [["show", "/mnt"]] }', '"show" is not the start of an absolute path'],
  ['{ "pathMap": [["P:", "${env.BIPACK_NONE}"]] }', "The environment has no BIPACK_NONE"],
  ['{ "formats": { "Plate": "2048x858" } }', "formats: Plate: expected [width, height]"],
  ['{ "defaults": { "Blur": 4 } }', "defaults: Blur: expected an object"],
  [" ".repeat(2 ** 20 + 1), "1 MB at most"],
])("damaged config %# gives one error, which names it", (text, cause) => {
  const file = config("show", text);
  expect(readHome(comp()).show.problems).toMatchObject([{ severity: "error", file }]);
  expect(() => findHome(comp())).toThrow(`${file}: `);
  expect(() => findHome(comp())).toThrow(cause);
});

test("a config may be as Notepad saves it, with comments, and says what it ignores", () => {
  const text = '\ufeff{\r\n// The show\r\n"vars": { "É": "é", }, "pathmap": [], "plugins": ["./x.js"] }';
  config("show", Buffer.from(text, "utf16le"));
  const { vars, problems } = findHome(comp()).show;
  expect(vars).toEqual({ É: "é" });
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('Did you mean "pathMap"?'),
    expect.stringContaining("A config can name no code"),
  ]);
});
