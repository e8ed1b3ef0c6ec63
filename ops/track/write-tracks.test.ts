import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importNuke } from "../../nuke/import.ts";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const newFolder = temporaryFolders();
const { open, engine } = useEngine({ threads: 1 });

const point = (frame) => ({ frame, at: [10.125 * frame, -frame], error: 0.25 });
const NAME = '=[exit] {"a, $b';
const tracks = [
  { name: "left", points: [1, 2, 4].map(point) },
  { name: NAME, points: [point(2)] },
];

async function written(file, time_offset = 0, last = 4) {
  const folder = newFolder();
  const nodes = {
    Tracker: { op: "Tracker", knobs: { tracks: { type: "bipack.Tracks", version: 1, value: { tracks } } } },
    Late: { op: "TimeOffset", inputs: { in: "Tracker" }, knobs: { time_offset } },
    Export: { op: "WriteTracks", inputs: { tracks: "Late" }, knobs: { file } },
  };
  await (await open(nodes, { folder, settings: { first: 1, last } })).render();
  return readFileSync(join(folder, file), "utf8");
}

test("CSV has a row for each place in the range, at the time that the wire gives", async () => {
  expect((await written("a.csv", 1)).split("\n")).toEqual([
    "track,frame,x,y,error",
    "left,2,10.125,-1,0.25",
    "left,3,20.25,-2,0.25",
    `"'=[exit] {""a, $b",3,20.25,-2,0.25`,
    "",
  ]);
});

test("Nuke's text escapes names, and imports as the same tracks, gaps included", async () => {
  const text = await written("a.nk");
  expect(text).toContain("tracks { { 1 31 2 }");
  expect(text).toContain(String.raw`"=\[exit\] \{\"a, \$b"`);
  expect(importNuke(text, (await engine()).catalog).comp.nodes.Tracker1.knobs.tracks.value).toEqual({ tracks });
});

test("a derived track is written at every frame that is rendered, beyond the comp's range too", async () => {
  const folder = newFolder();
  const nodes = {
    Eye: { op: "Camera", knobs: { focal: 10, haperture: 10, translate: [0, 0, 1] } },
    Spot: { op: "Reconcile3D", inputs: { cam: "Eye" }, knobs: { point: [{ expr: "frame" }, 0, 0] } },
    Export: { op: "WriteTracks", inputs: { tracks: "Spot" }, knobs: { file: "a.csv" } },
  };
  await (await open(nodes, { folder, settings: { format: [8, 4] } })).render({ frames: [5, 6] });
  expect(readFileSync(join(folder, "a.csv"), "utf8")).toContain("point,5,44,2,0\npoint,6,52,2,0\n");
});

test("the frames that it reaches through a time op are tracked for it", async () => {
  const folder = newFolder();
  const nodes = {
    Checks: { op: "CheckerBoard", knobs: { format: [128, 128] } },
    Tracker: { op: "Tracker", inputs: { in: "Checks" }, knobs: { points: [{ name: "a", frame: 1, at: [64, 64] }] } },
    Early: { op: "TimeOffset", inputs: { in: "Tracker" }, knobs: { time_offset: -2 } },
    Export: { op: "WriteTracks", inputs: { tracks: "Early" }, knobs: { file: "a.csv" } },
  };
  await (await open(nodes, { folder })).render({ execute: true });
  expect(readFileSync(join(folder, "a.csv"), "utf8")).toContain("a,1,64,64,");
});

test("another extension, and a range with no tracks, are refused", async () => {
  await expect(written("a.txt")).rejects.toThrow("ends in .csv, or in .nk");
  await expect(written("a.csv", 100)).rejects.toThrow("no tracks at these frames");
});
