import { mkdirSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { frameRange } from "../../comp/settings/frames.ts";
import { events, filesIn, startBipack } from "../../testing/cli.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();

function put(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

async function putFrames(pattern, frames) {
  for (const frame of frames) {
    const create = { width: 96, height: 24, channels: 3, background: { r: 10 * frame, g: 90, b: 250 - 9 * frame } };
    put(pattern.replace("#", frame), await sharp({ create }).png().toBuffer());
  }
}

const NODES = {
  Source: {
    op: "Group",
    userKnobs: { plate: { kind: "file" } },
    knobs: { plate: "${PLATES}/bg.#.png" },
    nodes: {
      Plate: { op: "Read", knobs: { file: { expr: "parent.plate" } } },
      Early: through("TimeOffset", "Plate", { time_offset: -10 }),
      Output1: through("Output", "Early"),
    },
  },
  Stats: through("CurveTool", "Source"),
  Level: { op: "Deflicker", inputs: { in: "Source", stats: "Stats" } },
  Pre: through("Write", "Level", { file: "../pre/${comp.name}.#.exr" }),
  Back: { op: "Read", knobs: { file: "../pre/${comp.name}.%d.exr" } },
  Loop: { op: "Read", knobs: { file: "${env.STOCK}/bg.#.png", offset: -7, after: "loop" } },
  Both: { op: "Merge", inputs: { A: "Loop", B: "Back" }, knobs: { mix: 0.5 } },
  Title: through("Text", "Both", { message: "${TITLE}", size: 12 }),
  Out: through("Write", "Title", { file: "P:/show/out/${comp.version}.#.png", view: true }),
  Idle: { op: "Read", knobs: { file: "${PLATES}/ref.png" } },
};

async function makeShow(root) {
  const vars = { PLATES: "P:/show/plates", TITLE: "${env.WHO} ${comp.version}" };
  put(join(root, "show/bipack.config.json"), JSON.stringify({ vars, pathMap: [["P:/show", "."]] }));
  put(join(root, "show/luts/show.cube"), "LUT_1D_SIZE 2\n0 0 0\n0.5 1 0.8\n");
  await putFrames(join(root, "show/plates/bg.#.png"), frameRange(1, 20));
  await putFrames(join(root, "show/plates/ref.png"), [1]);
  await putFrames(join(root, "stock/bg.#.png"), frameRange(1, 6));
  const settings = { first: 1, last: 3, view: { lut: "${PLATES}/../luts/show.cube", space: "sRGB" } };
  put(join(root, "show/comp/a_v002.bipack"), JSON.stringify({ bipack: 1, settings, nodes: NODES }));
  const env = { STOCK: join(root, "stock"), WHO: "${me}" };
  return (command, ...args) => startBipack(root, [command, "show/comp/a_v002.bipack", ...args], env).ended;
}

test("a collected comp renders the same pixels alone, from only the frames that it needs", async () => {
  const root = folder();
  const run = await makeShow(root);
  await run("execute", "Stats");
  const listed = events(await run("deps", "--json")).map(({ event, node, knob, file, frames }) =>
    [event, node, knob, file.replace(`${root}/`, ""), frames].join(" ").trim(),
  );
  expect(listed.sort()).toEqual([
    "input  config show/bipack.config.json",
    "input  settings.view show/luts/show.cube",
    "input Back file show/pre/a_v002.%d.exr 1-3",
    "input Idle file show/plates/ref.png",
    "input Loop file stock/bg.#.png 2-4",
    "input Source.Plate file show/plates/bg.#.png 11-13",
    "output Out file show/out/v002.#.png 1-3",
    "output Pre file show/pre/a_v002.#.exr 1-3",
  ]);

  const { code, stderr } = await run("collect", "sent");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^Warning: Idle.file: .*ref.png is not copied.*\n$/)]);
  const frames = (pattern, numbers) => numbers.map((frame) => pattern.replace("#", frame));
  expect(filesIn(join(root, "sent"))).toEqual([
    "a_v002.bipack",
    "files/show/luts/show.cube",
    ...frames("files/show/plates/bg.#.png", [11, 12, 13]),
    ...frames("files/stock/bg.#.png", [2, 3, 4]),
  ]);

  await run("render");
  const rendered = (place) => frames("show/out/v002.#.png", [1, 2, 3]).map((file) => readFileSync(join(place, file)));
  const original = rendered(root);
  const vendor = join(folder(), "received");
  renameSync(join(root, "sent"), vendor);
  rmSync(root, { recursive: true });
  const outcome = await startBipack(vendor, ["render", "a_v002.bipack"]).ended;
  expect([outcome.code, outcome.stderr]).toEqual([0, expect.not.stringContaining("stale")]);
  expect(rendered(join(vendor, "files"))).toEqual(original);
  const copy = readFileSync(join(vendor, "a_v002.bipack"), "utf8");
  expect(copy).toContain("files/show/out/${comp.version}.#.png");
  expect(copy).not.toContain(root);
});

test("collecting again copies only what is lacking, names missing frames, and replaces no stranger's file", async () => {
  const root = folder();
  const run = await makeShow(root);
  rmSync(join(root, "show/plates/bg.12.png"));
  const first = await run("collect", "sent");
  expect([first.code, first.stderr]).toEqual([1, expect.stringMatching(/Error: Source.Plate, frame 2: .*bg.12.png/)]);

  await putFrames(join(root, "show/plates/bg.#.png"), [12]);
  truncateSync(join(root, "sent/files/stock/bg.2.png"), 5);
  const again = await run("collect", "sent", "--json");
  const wrote = events(again).flatMap(({ event, file }) => (event === "wrote" ? file.slice(root.length) : []));
  expect([again.code, wrote.sort()]).toEqual([0, ["/sent/files/show/plates/bg.12.png", "/sent/files/stock/bg.2.png"]]);

  put(join(root, "used/files/stock/bg.3.png"), "another shot's");
  const refused = await run("collect", "used");
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining("bg.3.png is there already")]);
  expect(filesIn(join(root, "used"))).toEqual(["files/stock/bg.3.png"]);
});
