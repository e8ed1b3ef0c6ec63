import { expect, test } from "vitest";
import { pathError, poseOf, posesOf, turnError } from "../../testing/camera-error.ts";
import { DOUBTFUL, SOLVABLE } from "../../testing/camera-moves.ts";
import { madeTracks } from "../../testing/made-tracks.ts";
import { solveTracks } from "./solve-tracks.ts";
import { nameOf, packTracks, unpackTracks } from "./tracks.ts";

const KNOBS = { focal: null, haperture: 36, motion: "auto", deleted: [] };
const brief = (shot) => ({ ...shot, frames: 12 });
const solved = (shot, tracking = {}, knobs = {}) =>
  solveTracks(madeTracks(brief(shot), { count: 60, noise: 0.05, ...tracking }), { ...KNOBS, ...knobs }, () => {});
const posesIn = ({ cameras }) =>
  Array.from({ length: 12 }, (_, at) => poseOf([...cameras.subarray(12 * at, 12 * at + 12)]));
const messages = ({ solution }) => solution.doubts.map(({ message }) => message);

test.each([
  ["sideways", { pixelAspect: 2 }],
  ["forward", {}],
  ["orbit", { strays: 0.15 }],
  ["flat ground", { depths: [100, 100] }],
])("a move of the kind %s is found, with its focal length", (name, tracking) => {
  const [shot, { solution }] = [brief(SOLVABLE[name]), solved(SOLVABLE[name], tracking)];
  expect(solution.isTripod).toBe(false);
  expect(pathError(posesIn(solution), posesOf(shot))).toBeLessThan(0.005);
  expect(turnError(posesIn(solution), posesOf(shot))).toBeLessThan(0.2);
  expect(Math.abs(solution.focal / shot.camera(0).focal - 1)).toBeLessThan(0.02);
});

test("a pan is solved from a tripod, which stays at the origin", () => {
  const { solution } = solved(SOLVABLE.tripod, { strays: 0.03 });
  expect(solution).toMatchObject({ isTripod: true, focal: expect.closeTo(1.4, 2), doubts: [] });
  expect(posesIn(solution).flatMap(({ centre }) => centre.map(Math.abs))).toEqual(Array(36).fill(0));
  expect(turnError(posesIn(solution), posesOf(brief(SOLVABLE.tripod)))).toBeLessThan(0.1);
});

test.each([
  ["locked off", "the camera does not move"],
  ["zoom", "the lens zooms: its focal length changes by about 50%"],
  ["zoom in a pan", "the lens zooms"],
  ["zoom in a move", "the lens zooms"],
])("a shot of the kind %s is refused", (name, why) => {
  const { solution, failure } = solved(DOUBTFUL[name]);
  expect(solution).toBeUndefined();
  expect(failure).toContain(why);
});

test("a move that does not show the focal length says so, and is right once that is given", () => {
  const shot = DOUBTFUL["straight dolly"];
  expect(messages(solved(shot, {}, { motion: "free" }))).toEqual([expect.stringContaining("is a guess")]);
  const given = solved(shot, {}, { motion: "free", focal: 0.8 * 36 });
  expect(messages(given)).toEqual([]);
  expect(pathError(posesIn(given.solution), posesOf(brief(shot)))).toBeLessThan(0.002);
});

test("a focal length that is given is kept, and doubted if the tracks show another", () => {
  const given = solved(SOLVABLE.tripod, {}, { motion: "tripod", focal: 45 });
  expect(given.solution.focal).toBeCloseTo(45 / 36, 9);
  expect(messages(given)).toContainEqual(
    expect.stringMatching(/^a focal length of 50\.\d mm fits the tracks better than 45\.0/),
  );
});

test("a cut that keeps its tracks is warned of", () => {
  const shot = { camera: (time) => SOLVABLE.tripod.camera(time / 4 + (time > 0.5 ? 0.2 : 0)) };
  expect(messages(solved(shot, {}, { motion: "tripod" }))).toEqual([
    expect.stringContaining("jumps between frames 6 and 7"),
  ]);
});

test("a deleted track has no error and no point, and the others keep their places", () => {
  const tracked = madeTracks(brief(SOLVABLE.tripod), { count: 30 });
  const deleted = [nameOf(unpackTracks(tracked.tracks, 12)[1], tracked.frames)];
  const { solution } = solveTracks(tracked, { ...KNOBS, motion: "tripod", deleted }, () => {});
  expect([...solution.trackErrors.subarray(0, 3)].map(Number.isNaN)).toEqual([false, true, false]);
  expect([0, 3, 6].map((at) => Number.isNaN(solution.points[at]))).toEqual([false, true, false]);
});

test("tracks are stored to a 64th of a pixel in under four bytes a place, and cut-off bytes are refused", () => {
  const places = Float32Array.from({ length: 200 }, (_, at) => 2000 + (at % 2 ? -3.1 : 7.7) * at + Math.sin(at) / 3);
  const bytes = packTracks([{ first: 300, places }]);
  expect(bytes.length).toBeLessThan(400);
  const [track] = unpackTracks(bytes, 400);
  expect(track.first).toBe(300);
  expect(Math.max(...track.places.map((value, at) => Math.abs(value - places[at])))).toBeLessThanOrEqual(1 / 128);
  expect(unpackTracks(bytes.subarray(0, -1), 400)).toBeUndefined();
  expect(unpackTracks(bytes, 399)).toBeUndefined();
});
