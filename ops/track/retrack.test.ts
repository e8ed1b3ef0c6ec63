import { beforeAll, describe, expect, test, vi } from "vitest";
import { frameRange } from "../../comp/settings/frames.ts";
import { AnalysedShot } from "../../testing/analyses.ts";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";

vi.stubEnv("XDG_CACHE_HOME", temporaryFolders()());
const { open } = useEngine();

// Two dots, 30 pixels apart, move right by half a pixel a frame. Nudge moves them further, and Cover hides them.
const placeOf = (frame, dot = 0) => [16 + 30 * dot + (frame - 1001) / 2, 16];
const entry = (name, frame, dot = 0) => ({ name, frame, at: placeOf(frame, dot), pattern: 13, search: 25 });
const during = (first, last, value) => ({ expr: `frame >= ${first} && frame <= ${last} ? ${value} : 0` });
const shotWith = (points, range = [1001, 1048]) =>
  new AnalysedShot(
    open,
    {
      Left: { op: "Radial", knobs: { area: [10, 10, 22, 22] } },
      Right: { op: "Radial", inputs: { in: "Left" }, knobs: { area: [40, 10, 52, 22] } },
      Move: { op: "Transform", inputs: { in: "Right" }, knobs: { translate: [{ expr: "(frame - 1001) / 2" }, 0] } },
      Nudge: { op: "Transform", inputs: { in: "Move" }, knobs: { translate: [0, { expr: "0" }] } },
      Cover: { op: "Grade", inputs: { in: "Nudge" }, knobs: { multiply: 0, mix: 0 } },
      Tracker: { op: "Tracker", inputs: { in: "Cover" }, knobs: { points } },
    },
    range,
  );
const pathsOf = (shot) =>
  Object.fromEntries(shot.stored("Tracker", "tracks").value.tracks.map(({ name, points }) => [name, points]));
const framesOf = (points) => points.map(({ frame }) => frame);
const outside = (points, first, last) => points.filter(({ frame }) => frame < first || frame > last);
const near = (frames, placeAt) =>
  frames.map((frame) => ({ frame, at: placeAt(frame).map((value) => expect.closeTo(value, 1)) }));
const ALL = frameRange(1001, 1048);

const tracked = shotWith([entry("a", 1001), entry("b", 1001, 1)]);
beforeAll(() => tracked.execute("Tracker"));

describe("tracking part of the range again", () => {
  test("redoes frames that hold no placement from the stored path, and keeps the rest", async () => {
    const shot = tracked.copy().set("Nudge", { translate: [0, during(1020, 1030, 2)] });
    expect(await shot.whyStale("Tracker")).toMatch(/frames 1020-1030$/);
    await shot.execute("Tracker", { frames: frameRange(1020, 1030) });

    const nudged = (frame) => [placeOf(frame)[0], frame >= 1020 && frame <= 1030 ? 18 : 16];
    expect(pathsOf(shot).a).toMatchObject(near(ALL, nudged));
    expect(outside(pathsOf(shot).b, 1020, 1030)).toEqual(outside(pathsOf(tracked).b, 1020, 1030));
    expect(shot.framesRead).toEqual([1001, ...frameRange(1019, 1030)]);
    expect([shot.stored("Tracker", "tracks").frames, shot.warnings]).toEqual(["1001-1048", []]);
    expect(await shot.whyStale("Tracker")).toBeUndefined();
  });

  test("leaves the rest stale when the pattern's own frame has changed, until that is redone too", async () => {
    const shot = tracked.copy().set("Nudge", { translate: [0, during(1001, 1010, 2)] });
    await shot.execute("Tracker", { frames: frameRange(1001, 1010) });
    expect(outside(pathsOf(shot).a, 1001, 1010)).toEqual(outside(pathsOf(tracked).a, 1001, 1010));
    expect(shot.warnings).toEqual([expect.stringMatching(/frames 1011-1048 is kept, but is stale/)]);
    expect(await shot.whyStale("Tracker")).toMatch(/frames 1011-1048$/);

    // The pattern is now 2 pixels below the dot's middle, so the stored path must not be taken up at 1029.
    await shot.execute("Tracker", { frames: frameRange(1030, 1048) });
    await shot.execute("Tracker", { frames: frameRange(1011, 1029) });
    expect(pathsOf(shot).a.slice(10)).toMatchObject(near(ALL.slice(10), (frame) => [placeOf(frame)[0], 14]));
    expect(await shot.whyStale("Tracker")).toBeUndefined();
  });

  test("drops a deleted track, and gives a new one of its name none of its path", async () => {
    const shot = tracked.copy().set("Tracker", { points: [entry("a", 1001, 1)] });
    await expect(shot.execute("Tracker", { frames: [1020] })).rejects.toThrow(/a is placed at frame 1001, outside/);
    await shot.execute("Tracker", { frames: frameRange(1001, 1010) });
    expect(Object.keys(pathsOf(shot))).toEqual(["a"]);
    expect(pathsOf(shot).a).toMatchObject(near(frameRange(1001, 1010), (frame) => placeOf(frame, 1)));
    expect(await shot.whyStale("Tracker")).toMatch(/frames 1011-1048$/);
  });

  test("a range that grows both ways, and past a gap, gains only its new frames", async () => {
    const shot = await shotWith([entry("a", 1020)], [1018, 1022]).execute("Tracker");
    shot.range = [1017, 1023];
    await shot.execute("Tracker", { changed: true, include: [1048] });
    expect(pathsOf(shot).a).toMatchObject(near([...frameRange(1017, 1023), 1048], placeOf));
    expect([shot.stored("Tracker", "tracks").frames, shot.warnings]).toEqual(["1017-1023,1048", []]);
  });
});

test("each entry tracks both ways, up to its neighbours", async () => {
  const shot = shotWith([entry("a", 1048), entry("a", 1017)]).set("Cover", { mix: during(1018, 1020, 1) });
  await shot.execute("Tracker");
  expect(pathsOf(shot).a).toMatchObject(near([...frameRange(1001, 1017), ...frameRange(1021, 1048)], placeOf));
  expect(shot.warnings).toEqual([expect.stringMatching(/^a is lost at frame 1018/)]);
});

test("a loss that the next entry makes good is no warning", async () => {
  const shot = shotWith([entry("a", 1001), { ...entry("a", 1008), at: [placeOf(1008)[0] + 14, 16] }], [1001, 1008]);
  await shot.set("Nudge", { translate: [during(1004, 1008, 14), 0] }).execute("Tracker");
  expect([framesOf(pathsOf(shot).a), shot.warnings]).toEqual([frameRange(1001, 1008), []]);
});

describe("a rename", () => {
  const points = [entry("corner", 1001), entry("b", 1001, 1)];

  test("of both the entries and the path keeps the data fresh, also after part is tracked again", async () => {
    const stored = tracked.stored("Tracker", "tracks");
    const value = { tracks: stored.value.tracks.map((path, at) => ({ ...path, name: points[at].name })) };
    const shot = tracked.copy().set("Tracker", { points, tracks: { ...stored, value, renamed: { corner: "a" } } });
    expect(await shot.whyStale("Tracker")).toBeUndefined();
    await shot.execute("Tracker", { frames: [1030] });
    expect([pathsOf(shot).corner.length, await shot.whyStale("Tracker")]).toEqual([48, undefined]);
  });

  test("in the comp's text alone is never silent", async () => {
    const swapped = [entry("b", 1001), entry("a", 1001, 1)];
    expect(await tracked.copy().set("Tracker", { points: swapped }).whyStale("Tracker")).toMatch(/has changed/);
  });
});
