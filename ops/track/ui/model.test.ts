import { expect, test } from "vitest";
import { freeName, markerOf, readPaths, resized, tracksOf } from "./model.ts";

const points = [3, 4, 5, 8, 9].map((frame) => ({ frame, at: [frame, 0], error: 0 }));
const paths = readPaths({ frames: [1, 2, 3, 4, 5, 6, 7, 8, 9], value: { tracks: [{ name: "track2", points }] } });
const entries = [{ name: "track2", frame: 8, at: [8, 1] }, "rubbish", { name: "track2", frame: 4, at: [4, 0] }];
const [track] = tracksOf(entries, paths);

test("a track is lost where it ends, in either direction, but not where a correction takes it up", () => {
  expect(track.losses.map(({ frame, at }) => [frame, at[0]])).toEqual([
    [2, 3],
    [6, 5],
  ]);
  expect(track.path.runs.map((run) => run.length)).toEqual([3, 2]);
});

test("the marker is at a key, on the path, or at the nearest known place", () => {
  expect([8, 5, 6].map((frame) => markerOf(track, frame))).toEqual([
    { at: [8, 1], state: "placed" },
    { at: [5, 0], state: "tracked" },
    { at: [5, 0], state: "away" },
  ]);
});

test("names are not reused, and the search stays around the pattern", () => {
  expect(freeName([track])).toBe("track3");
  expect(resized(track.keys[0], "pattern", 900)).toEqual({ pattern: 255, search: 259 });
  expect(resized(track.keys[0], "search", 1)).toEqual({ pattern: 5, search: 9 });
});
