import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { bipack, constantTo, events, filesIn, lines, withComp } from "../../testing/cli.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();

function show(config, nodes, settings) {
  const root = folder();
  mkdirSync(join(root, "shot"));
  writeFileSync(join(root, "bipack.config.json"), typeof config === "string" ? config : JSON.stringify(config));
  withComp(join(root, "shot"), nodes, { last: 1, ...settings });
  return root;
}

test("a comp with P:/show paths renders through the path map, and is saved with them", async () => {
  const nodes = {
    Plate: { op: "Read", knobs: { file: "P:\\show\\in.#.png" } },
    Stats: through("CurveTool", "Plate"),
    Out: through("Write", "Stats", { file: "${OUT}/a.#.png" }),
  };
  const root = show({ vars: { OUT: "P:/show/out" }, pathMap: [["P:/show", "."]] }, nodes);
  await sharp({ create: { width: 2, height: 2, channels: 3, background: "#0a141e" } }).toFile(join(root, "in.1.png"));
  expect((await bipack(root, "render", "shot/shot.bipack")).stderr).toBe("");
  expect([...(await sharp(join(root, "out/a.1.png")).raw().toBuffer()).subarray(0, 3)]).toEqual([10, 20, 30]);

  expect((await bipack(root, "execute", "shot/shot.bipack", "Stats")).stdout).toContain("Saved");
  const saved = JSON.parse(readFileSync(join(root, "shot/shot.bipack"), "utf8"));
  expect([saved.nodes.Plate, saved.nodes.Out, saved.settings.vars]).toEqual([nodes.Plate, nodes.Out, undefined]);
});

test("a format may be named, in the comp and with --set", async () => {
  const root = show({ formats: { Plate: [20, 10, 2] } }, constantTo("a.exr"), { format: "Plate" });
  const formatWith = async (...args) =>
    JSON.parse((await bipack(root, "inspect", "shot/shot.bipack", "Source", ...args)).stdout).format;
  expect(await formatWith()).toEqual([20, 10, 2]);
  expect(await formatWith("--set", "Source.format=HD 720")).toEqual([1280, 720, 1]);
});

test("config says where each value came from", async () => {
  const root = show({ vars: { A: "show", B: "show" } }, {});
  const [far, near] = ["", "shot"].map((each) => join(root, each, "bipack.config.json"));
  writeFileSync(near, '{ "vars": { "A": "shot" } }');
  expect(events(await bipack(root, "config", "shot/shot.bipack", "--json"))).toEqual([
    { event: "config", field: "vars", key: ["A"], value: "shot", file: near },
    { event: "config", field: "vars", key: ["B"], value: "show", file: far },
  ]);
});

test.each(["render", "check"])("with a damaged config, %s gives one error and writes nothing", async (command) => {
  const root = show('{ "vars": { "OUT": "out" "B": 1 } }', constantTo("${OUT}.exr"));
  const { code, stderr } = await bipack(root, command, "shot/shot.bipack");
  expect([code, lines(stderr)]).toEqual([
    2,
    ["Error: bipack.config.json: line 1, column 26: expected a comma before this"],
  ]);
  expect(filesIn(root)).toEqual(["bipack.config.json", "shot/shot.bipack"]);
});
