import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { temporaryPathFor } from "../../engine/files/temporary-names.ts";
import { bipack, filesIn, startBipack, withComp } from "../../testing/cli.ts";
import { useEngine } from "../../testing/engine.ts";
import { through } from "../../testing/nodes.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const { open } = useEngine();
const flat = (file, background) => sharp({ create: { width: 16, height: 16, channels: 3, background } }).toFile(file);

async function shot(file) {
  const place = folder();
  for (let frame = 1; frame <= 8; frame++) await flat(join(place, `in.${frame}.png`), "red");
  const nodesWith = (key, names = ["Plate", "Fade"], fields = {}) => ({
    [names[0]]: { op: "Read", knobs: { file: "in.#.png" } },
    [names[1]]: {
      ...through("Grade", names[0], {
        multiply: { keys: [1, 3, 5, 7].map((at) => [at, at === 5 ? key : 1, "linear"]) },
      }),
      ...fields,
    },
    Out: through("Write", names[1], { file }),
  });
  async function rendered(nodes, last = 8) {
    const frames = [];
    const onEvent = ({ event, frame }) => event === "wrote" && frames.push(frame);
    await (await open(nodes, { folder: place, settings: { last } })).render({ changed: true, onEvent });
    return frames;
  }
  return { place, nodesWith, rendered };
}

test.each(["exr", "png", "jpg"])("--changed renders only the .%s frames that an edit affects", async (type) => {
  const { place, nodesWith, rendered } = await shot(`out/o.#.${type}`);
  expect(await rendered(nodesWith(0.5), 6)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(await rendered(nodesWith(0.5))).toEqual([7, 8]);
  expect(await rendered(nodesWith(0.5, ["Renamed", "Too"], { label: "new" }))).toEqual([]);
  expect(await rendered(nodesWith(0.25))).toEqual([4, 5, 6]);

  await flat(join(place, "in.2.png"), "blue");
  await flat(join(place, "in.9.png"), "blue");
  expect(await rendered(nodesWith(0.25))).toEqual([2]);
  const { data } = await (await open({ R: { op: "Read", knobs: { file: `out/o.2.${type}` } } }, { folder: place }))
    .inspect("R", { at: [[0, 0]] })
    .then(({ pixels }) => ({ data: pixels[0].values }));
  expect([Math.round(data.R), Math.round(data.B)]).toEqual([0, 1]);

  rmSync(join(place, `out/o.1.${type}`));
  copyFileSync(join(place, `out/o.2.${type}`), join(place, `out/o.3.${type}`));
  expect(await rendered(nodesWith(0.25))).toEqual([1, 3]);
});

describe.skipIf(lacks("ffmpeg"))("a movie", () => {
  test("is made again if any of its frames changes, and not otherwise", async () => {
    const { nodesWith, rendered } = await shot("out.mov");
    expect((await rendered(nodesWith(0.5))).length).toBe(1);
    expect((await rendered(nodesWith(0.5))).length).toBe(0);
    expect((await rendered(nodesWith(0.25))).length).toBe(1);
    expect((await rendered(nodesWith(0.25), 7)).length).toBe(1);
  });
});

test("only temporary files that nobody is writing are cleared", async () => {
  const { place, nodesWith, rendered } = await shot("out/o.#.png");
  mkdirSync(join(place, "out"));
  const ours = (frame) => temporaryPathFor(join(place, `out/o.${frame}.png`));
  const foreign = (frame) => ours(frame).replace(/[\w-]{6}(\.\d+-\w{8}\.bipack-tmp)$/, "farm07$1");
  const files = { running: ours(1), busy: foreign(2), idle: foreign(3), idleAtAnotherFrame: foreign(99) };
  for (const [name, file] of Object.entries(files)) {
    writeFileSync(file, "");
    if (name.startsWith("idle")) utimesSync(file, Date.now() / 1000 - 600, Date.now() / 1000 - 600);
  }
  await rendered(nodesWith(1));
  expect(Object.keys(files).filter((name) => !existsSync(files[name]))).toEqual(["idle"]);
});

test("a render killed at 20 moments leaves no damaged file, and resumes to the same bytes", async () => {
  const nodes = {
    Board: { op: "CheckerBoard", knobs: { boxsize: 9, color0: { expr: "frame / 500" } } },
    Out: through("Write", "Board", { file: "out/o.####.exr", compression: "none" }),
  };
  const [whole, broken] = [0, 1].map(() => withComp(folder(), nodes, { last: 400, format: [200, 150] }));
  expect((await bipack(whole, "render", "shot.bipack")).code).toBe(0);
  const differing = () =>
    filesIn(broken).filter(
      (file) => /^out.o/.test(file) && !readFileSync(join(broken, file)).equals(readFileSync(join(whole, file))),
    );

  const signals = [];
  for (const milliseconds of fc.sample(fc.nat(12), { seed: 9, numRuns: 20 })) {
    const { child, ended } = startBipack(broken, ["render", "shot.bipack", "--changed"]);
    await Promise.race([
      ended,
      new Promise((resolve) => child.stdout.on("data", (text) => text.includes("Writing") && resolve())),
    ]);
    await delay(milliseconds);
    child.kill("SIGKILL");
    signals.push((await ended).signal);
    expect(differing()).toEqual([]);
  }
  expect(signals[0]).toBe("SIGKILL");

  const resumed = await bipack(broken, "render", "shot.bipack", "--changed");
  expect([resumed.code, resumed.stdout.includes("Skipping out/o.0001.exr")]).toEqual([0, true]);
  expect([filesIn(broken), differing()]).toEqual([filesIn(whole), []]);
});

test("processes that share a folder keep each other's records", async () => {
  const place = withComp(
    folder(),
    {
      Clock: { op: "Constant", knobs: { color: { expr: "frame" } } },
      Out: through("Write", "Clock", { file: "o.##.exr" }),
    },
    { last: 60 },
  );
  await Promise.all(["1-60x2", "2-60x2"].map((frames) => bipack(place, "render", "shot.bipack", "-F", frames)));
  const { stdout } = await bipack(place, "render", "shot.bipack", "--changed");
  expect([stdout.match(/^Skipping/gm).length, stdout.includes("Writing")]).toEqual([60, false]);
});
