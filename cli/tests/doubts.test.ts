import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bipack, events, lines, withComp } from "../../testing/cli.ts";
import {
  brightAt,
  buildDoubtingBundle,
  doubting,
  LOST_TRACK,
  LOST_TRACK_SETTINGS,
  writeOf,
} from "../../testing/doubts.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folders = temporaryFolders();
const plugin = join(folders(), "doubting");
beforeAll(async () => void (await buildDoubtingBundle(plugin)));

const doubtfulIn = (outcome) =>
  events(outcome).flatMap(({ event, node, frames }) => (event === "doubtful" ? [[node, frames]] : []));

test("a track that was lost midway is warned of by every later render and check, with its frames", async () => {
  const here = withComp(folders(), LOST_TRACK, LOST_TRACK_SETTINGS);
  await bipack(here, "execute", "shot.bipack", "Tracker1");
  const { code, stderr } = await bipack(here, "render", "shot.bipack");
  expect([code, ...lines(stderr)]).toEqual([
    0,
    expect.stringMatching(/^Warning: Tracker1: right is lost at frame 4\./),
    expect.stringMatching(/^Doubtful frames: 4-6 \(Tracker1: right is lost/),
  ]);
  expect((await bipack(here, "check", "shot.bipack")).stderr).toMatch(/^Warning: .*right is lost.*\(frames 4-6\)\n$/);
  expect((await bipack(here, "render", "shot.bipack", "-F", "1-3")).stderr).toBe("");
});

test("a plugin's warnings name the frames that are rendered, through time ops and cached pixels", async () => {
  const nodes = {
    Source: brightAt(2, 4),
    Copy: doubting("Copy", { in: "Source" }),
    Meter: doubting("Meter", { in: "Source" }),
    Show: doubting("Show", { in: "Copy", levels: "Meter" }),
    Later: { op: "TimeOffset", inputs: { in: "Show" }, knobs: { time_offset: 1 } },
    Write1: writeOf("Later"),
  };
  const here = withComp(folders(), nodes, { last: 6 });
  const run = (...words: string[]) => bipack(here, ...words, "--plugins", plugin);
  await run("execute", "shot.bipack", "Meter");
  expect(doubtfulIn(await run("render", "shot.bipack", "--json")).sort()).toEqual([
    ["Copy", "3-5"],
    ["Meter", "3-5"],
  ]);

  // The frames that are analysed again lose the warning, and the others keep it.
  await run("execute", "shot.bipack", "Meter", "-F", "4", "--set", "Source.color=0.5");
  const { warnings } = JSON.parse(readFileSync(join(here, "shot.bipack"), "utf8")).nodes.Meter.knobs.levels;
  expect(warnings).toEqual([{ message: "the level is off the scale", frames: "2-3" }]);
});

test("footage that lies outside the comp's range is cured by that range", async () => {
  const here = withComp(folders(), { Source: brightAt(0, 0), Write1: writeOf("Source", "plate.####.exr") });
  await bipack(here, "render", "shot.bipack", "-F", "1001-1002");
  withComp(here, { Plate: { op: "Read", knobs: { file: "plate.####.exr" } }, Write1: writeOf("Plate") });
  const { stderr } = await bipack(here, "check", "shot.bipack");
  expect(stderr).toContain("Set the comp's range to 1001-1002");
  expect(stderr).not.toContain('"first"');
});
