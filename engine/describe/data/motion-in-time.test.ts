import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../../testing/engine.ts";

const { open, picture } = useEngine({ threads: 1 });
const settings = { first: 1, last: 10, format: [256, 8] };

const slide = { op: "Transform", knobs: { translate: [{ expr: "(frame - 1) * 10" }, 0] } };
const square = [0, 4, 4, 0].map((x, corner) => ({ at: [x + 50, corner < 2 ? 0 : 8] }));
const roto = (motion, knobs) => ({
  op: "Roto",
  inputs: motion && { motion },
  knobs: { shapes: [{ points: square }], ...knobs },
});
const through = (op, source, knobs) => ({ op, inputs: { in: source }, knobs });

/** One track, which moves 3 pixels a frame. */
function tracker(first, last) {
  const points = Array.from({ length: last - first + 1 }, (_, at) => ({
    frame: first + at,
    at: [3 * at, 0],
    error: 0,
  }));
  const value = { tracks: [{ name: "a", points }] };
  return { op: "Tracker", knobs: { tracks: { type: "bipack.Tracks", version: 1, value } } };
}

/** How far the square has moved at a frame, by the centre of its alpha, and the warnings given. */
async function moved(nodes, frame, node = "Shape") {
  const warnings = [];
  const onEvent = (event) => event.event === "warning" && warnings.push(`${event.node}: ${event.message}`);
  const { planes } = await picture(nodes, node, { settings, frame, box: [0, 4, 256, 5], onEvent });
  const alpha = [...planes.get("A")];
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const x = sum(alpha.map((value, at) => value * (at + 0.5))) / sum(alpha) - 52;
  return { x: Math.round(x * 1000) / 1000 + 0, warnings };
}

describe("a Transform's motion", () => {
  test.each([
    [15, 140],
    [-2, -30],
    [4.25, 32.5],
  ])("is right at frame %s, whatever the comp's range", async (frame, x) => {
    expect(await moved({ Slide: slide, Shape: roto("Slide") }, frame)).toEqual({ x, warnings: [] });
  });

  test("follows its curve between frames, and not a straight line", async () => {
    const Slide = { op: "Transform", knobs: { translate: [{ expr: "(frame - 1) * (frame - 1) * 8" }, 0] } };
    expect((await moved({ Slide, Shape: roto("Slide") }, 2.5)).x).toBe(18);
  });

  test("needs no footage at the frames where it is read", async () => {
    const Plate = through("FrameRange", "Still", { first_frame: 1, last_frame: { expr: "frame > 1 ? 0 : 1" } });
    const nodes = { Still: pixels({ R: 1 }), Plate, Slide: { ...slide, inputs: { in: "Plate" } } };
    expect((await moved({ ...nodes, Shape: roto("Slide") }, 6)).x).toBe(50);
  });

  test("moves a MatchMove from a reference frame outside the range", async () => {
    const Pin = { op: "MatchMove", inputs: { in: "Shape", motion: "Slide" }, knobs: { reference_frame: 12 } };
    expect((await moved({ Slide: slide, Shape: roto(undefined, {}), Pin }, 15, "Pin")).x).toBe(30);
  });

  test("is taken from one branch of an animated Switch, for the reference frame too", async () => {
    const Far = { op: "Transform", knobs: { translate: [{ expr: "100 + frame" }, 0] } };
    const Pick = { op: "Switch", inputs: { in0: "Slide", in1: "Far" }, knobs: { which: { expr: "frame > 5" } } };
    expect((await moved({ Slide: slide, Far, Pick, Shape: roto("Pick") }, 8)).x).toBe(7);
  });
});

describe("a track through a time op", () => {
  test.each([
    ["TimeOffset", { time_offset: 2 }, 7, 12],
    ["TimeOffset", { time_offset: -3 }, 2, 12],
    ["TimeOffset", { time_offset: 2, disable: true }, 7, 18],
    ["Retime", { speed: 0.5, filter: "none" }, 4, 4.5],
    ["Retime", { speed: 0.5 }, 4, 6],
    ["Retime", { reverse: true }, 3, -6],
    ["FrameHold", { first_frame: 1, increment: 4 }, 7, 12],
    ["FrameHold", { first_frame: 5 }, 9, 0],
    ["FrameRange", { first_frame: 2, last_frame: 5 }, 9, 9],
  ])("%s %j, at frame %s", async (op, knobs, frame, x) => {
    const nodes = { Track: tracker(1, 10), Time: through(op, "Track", knobs), Shape: roto("Time") };
    expect(await moved(nodes, frame)).toEqual({ x, warnings: [] });
  });

  test("keeps up with a picture that went the same way, through two ops and a group", async () => {
    const retimed = (source) => ({
      op: "Group",
      inputs: { in: source },
      nodes: {
        in: { op: "Input" },
        Late: through("TimeOffset", "in", { time_offset: 1 }),
        Slow: through("Retime", "Late", { speed: 0.7, filter: "none" }),
        Out: through("Output", "Slow"),
      },
    });
    const nodes = { Track: tracker(1, 10), First: roto("Track"), Picture: retimed("First"), Data: retimed("Track") };
    const knobs = { reference_frame: 1 };
    for (const frame of [3, 6, 9]) {
      const x = expect.closeTo(3 * ((frame - 1) * 0.7 - 1), 3);
      expect((await moved(nodes, frame, "Picture")).x).toEqual(x);
      expect((await moved({ ...nodes, Shape: roto("Data", knobs) }, frame)).x).toEqual(x);
    }
  });

  test("AppendClip passes on the data of the clip that shows", async () => {
    const trimmed = (source) => through("FrameRange", source, { first_frame: 1, last_frame: 5 });
    const Both = { op: "AppendClip", inputs: { in0: "A", in1: "B" } };
    const nodes = { Track: tracker(1, 10), Slide: slide, A: trimmed("Track"), B: trimmed("Slide"), Both };
    const places = [3, 8].map(async (frame) => (await moved({ ...nodes, Shape: roto("Both") }, frame)).x);
    expect(await Promise.all(places)).toEqual([6, 20]);
  });

  test("beyond its frames it is held, with a warning that counts in the new time", async () => {
    const nodes = { Track: tracker(1, 4), Time: through("TimeOffset", "Track", { time_offset: 2 }) };
    expect(await moved({ ...nodes, Shape: roto("Time") }, 9)).toEqual({
      x: 9,
      warnings: ["Shape: its motion covers only frames 3 to 6, and is held beyond them"],
    });
  });

  test.each([4, -1000, 5000])("whole, an offset of %i moves every frame, in the range or not", async (offset) => {
    const nodes = { Track: tracker(1, 20), Time: through("TimeOffset", "Track", { time_offset: offset }) };
    const project = await open(nodes, { settings });
    const { value, provides } = await project.inspect("Time", { as: "bipack.Tracks" });
    const { points } = nodes.Track.knobs.tracks.value.tracks[0];
    expect(value.tracks).toEqual([
      { name: "a", points: points.map((each) => ({ ...each, frame: each.frame + offset })) },
    ]);
    expect(provides).toContain("bipack.Motion");
  });
});

test("the editor can ask for one time, with the first frame to measure from", async () => {
  const project = await open({ Slide: slide, Track: tracker(3, 6) }, { settings });
  const at = async (node, frame) =>
    (await project.data(node, "bipack.Motion", { frame })).frames.map((each) => [each.frame, each.matrix[2]]);
  expect((await at("Slide", 15)).flat()).toEqual([1, 0, 15, 140]);
  expect((await at("Track", 4.5)).flat()).toEqual([3, 0, 4.5, 4.5]);
  expect((await at("Track", 1)).flat()).toEqual([3, 0]);
  expect(await at("Slide", undefined)).toHaveLength(10);
});

describe("Retime at half speed over an animated Transform", () => {
  const Dot = pixels({ R: 1 }, { box: [10, 0, 11, 8] });
  const Slide = through("Transform", "Dot", { translate: [{ expr: "(frame - 1) * 8" }, 0] });
  test.each([
    ["none", [[14, 1]]],
    ["nearest", [[18, 1]]],
    // biome-ignore format: two pairs
    ["blend", [[10, 0.5], [18, 0.5]]],
  ])("with the filter %s", async (filter, lit) => {
    const nodes = { Dot, Slide, Slow: through("Retime", "Slide", { speed: 0.5, filter }) };
    const { planes } = await picture(nodes, "Slow", { settings, frame: 2, box: [0, 4, 32, 5] });
    expect([...planes.get("R").entries()].filter(([, value]) => value !== 0)).toEqual(lit);
  });
});
