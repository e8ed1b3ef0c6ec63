import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { AnalysedShot } from "../../../testing/analyses.ts";
import { bipack, withComp } from "../../../testing/cli.ts";
import { useEngine } from "../../../testing/engine.ts";
import { temporaryFolders } from "../../../testing/outside.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());
const { open, pixel } = useEngine();

// The light is frame − 1000, so a levelled frame shows which frame it was matched to.
const NODES = {
  Light: { op: "Constant", knobs: { color: { expr: "frame - 1000" } } },
  CurveTool1: { op: "CurveTool", inputs: { in: "Light" } },
  Level: { op: "Deflicker", inputs: { in: "Light", stats: "CurveTool1" } },
  Out: { op: "Write", inputs: { in: "Level" }, knobs: { file: "level.#.exr" } },
};

/** It was analysed over 1007-1012, and its range is now 1002-1014. */
async function grown(nodes = {}) {
  const shot = await new AnalysedShot(open, NODES, [1007, 1012]).execute("CurveTool1");
  return new AnalysedShot(open, { ...shot.nodes, ...nodes }, [1002, 1014]);
}
const framesOf = (shot) => shot.stored("CurveTool1", "stats").frames;

async function renderedRed(shot, frame) {
  const here = folder();
  await (await shot.project(here)).render({ execute: true, frames: [frame] });
  return (await pixel({ In: { op: "Read", knobs: { file: join(here, `level.${frame}.exr`) } } }, "In")).R;
}

describe("a range that has grown", () => {
  test("is named in the artist's words, with the remedy", async () => {
    const status = await (await (await grown()).project()).status({ frame: 1002 });
    expect(status.get("Level").problems).toMatchObject([
      {
        message: "CurveTool1 has analysed frames 1007-1012, but not 1002",
        remedy: { analyse: "CurveTool1", frame: 1002 },
      },
    ]);
  });

  test("is analysed by each chunk of a render alike, and keeps the reference that auto meant", async () => {
    const shot = await grown();
    for (const frame of [1001, 1002, 1010, 1016]) expect(await renderedRed(shot, frame), `${frame}`).toBe(7);
  });

  test("has only its new frames analysed by --changed, which stores that reference", async () => {
    const shot = await (await grown()).execute("CurveTool1", { changed: true });
    expect([shot.framesRead, framesOf(shot)]).toEqual([[1002, 1003, 1004, 1005, 1006, 1013, 1014], "1002-1014"]);
    expect([shot.nodes.Level.knobs, await shot.whyStale("CurveTool1")]).toEqual([{ reference_frame: 1007 }, undefined]);
    expect((await shot.execute("CurveTool1", { changed: true })).framesRead).toEqual([]);
    expect((await (await shot.project(folder())).plan({})).analyses).toEqual([]);
  });

  test("leaves out the frames that cannot be read", async () => {
    const shot = await grown();
    shot.set("Light", { color: { expr: "frame > 1013 ? sqrt(-1) : frame - 1000" } });
    expect(framesOf(await shot.execute("CurveTool1", { changed: true }))).toBe("1002-1013");
  });

  test("is analysed by the farm's first job, with the frames that are submitted beyond it", async () => {
    const here = withComp(folder(), (await grown()).nodes, { first: 1002, last: 1014, format: [96, 32] });
    const { stdout } = await bipack(here, "submit", "shot.bipack", "--to", "slurm", "-F", "1014-1016", "--dry-run");
    const words = / execute .*? (--changed .*CurveTool1) /.exec(stdout)[1].replaceAll("'", "").split(" ");
    expect((await bipack(here, "execute", "shot.bipack", ...words)).code).toBe(0);
    const { nodes } = JSON.parse(readFileSync(join(here, "shot.bipack"), "utf8"));
    expect([nodes.CurveTool1.knobs.stats.frames, nodes.Level.knobs.reference_frame]).toEqual(["1002-1016", 1007]);
  });
});

test("with no data yet, chunks outside the comp's range agree with those inside", async () => {
  const shot = new AnalysedShot(open, NODES, [1007, 1009]);
  for (const frame of [1003, 1008]) expect(await renderedRed(shot, frame), `${frame}`).toBe(7);
});

describe("the frames that the comp needs include", () => {
  const offset = (source) => ({ op: "TimeOffset", inputs: { in: source }, knobs: { time_offset: -20 } });
  const wired = (node, inputs) => ({ [node]: { ...NODES[node], inputs: { ...NODES[node].inputs, ...inputs } } });
  const Second = { op: "CurveTool", inputs: { in: "Late" } };

  test.each([
    ["a reference frame", { Level: { ...NODES.Level, knobs: { reference_frame: 1030 } } }, "1007-1009,1030"],
    [
      "a time op on the data's wire",
      { Late: offset("CurveTool1"), ...wired("Level", { stats: "Late" }) },
      "1007-1009,1027-1029",
    ],
    ["a time op below the reader", { Late: offset("Level"), ...wired("Out", { in: "Late" }) }, "1007-1009,1027-1029"],
    [
      "what another analysis looks at",
      {
        Late: offset("Level"),
        Second,
        Again: { op: "AutoCrop", inputs: { in: "Light", stats: "Second" } },
        ...wired("Out", { in: "Again" }),
      },
      "1007-1009,1027-1029",
    ],
  ])("%s", async (_, more, frames) => {
    for (const options of [{}, { changed: true }]) {
      const shot = new AnalysedShot(open, { ...NODES, ...more }, [1007, 1009]);
      expect(framesOf(await shot.execute("CurveTool1", options))).toBe(frames);
    }
  });
});
