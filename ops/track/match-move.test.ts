import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { project } from "./fit.ts";
import { tracksToMotion } from "./tracks-to-motion.ts";

describe("tracks as motion", () => {
  const CORNERS = [
    [100, 100],
    [900, 150],
    [850, 700],
    [150, 600],
    [500, 300],
  ];
  const FRAMES = [1, 2, 3, 4, 5, 6, 7, 8];
  const moved = ([x, y], time) => [x + 3 * time, y - 2 * time];
  const turned = ([x, y], time) => moved([x + 0.02 * time * (x - y), y + 0.02 * time * (x + y)], time);
  const tilted = (place, time) => turned(place, time).map((value) => value / (1 + 2e-5 * time * place[0]));

  /** Gives where the motion puts a place at a frame. */
  function cast(places, path, has = (_track, _frame) => true) {
    const tracks = places.map((place, index) => ({
      name: `t${index}`,
      points: FRAMES.filter((frame) => has(index, frame)).map((frame) => ({
        frame,
        at: path(place, frame - 1, index),
        error: 0,
      })),
    }));
    const { frames } = tracksToMotion.convert({ tracks });
    return (place, frame) => project(frames.find((each) => each.frame === frame).matrix, place);
  }
  const near = (place) => place.map((value) => expect.closeTo(value, 5));

  test.each([
    [1, moved],
    [2, turned],
    [3, turned],
    [4, tilted],
    [5, tilted],
  ])("%i tracks", (count, path) => {
    expect(cast(CORNERS.slice(0, count), path)([30, 40], 8)).toEqual(near(path([30, 40], 7)));
  });

  test("tracks in a line only turn and scale, and tracks on one spot only move", () => {
    const line = [0, 100, 200, 300].map((x) => [x, x / 2]);
    expect(cast(line, turned)([30, 400], 8)).toEqual(near(turned([30, 400], 7)));
    expect(
      cast(
        [
          [5, 5],
          [5, 5],
        ],
        moved,
      )([30, 400], 8),
    ).toEqual(near(moved([30, 400], 7)));
  });

  test("a track that starts or ends makes no jump, though the tracks disagree", () => {
    // All drift apart until frame 4, and are then still. So nothing may move after it.
    const drifting = ([x, y], time, index) => [x + Math.min(time, 3) * index * index, y];
    const at = cast(CORNERS, drifting, (index, frame) => (index === 4 ? frame >= 6 : frame <= 8 - index));
    for (const frame of [5, 6, 7, 8]) expect(at([30, 40], frame)).toEqual(near(at([30, 40], 4)));
  });

  test("a track is carried through a gap, so the perspective is exact again after it", () => {
    const at = cast(CORNERS.slice(0, 4), tilted, (index, frame) => index > 0 || frame < 3 || frame > 5);
    expect(at([30, 40], 8)).toEqual(near(tilted([30, 40], 7)));
    const [[x, y], [trueX, trueY]] = [at(CORNERS[0], 4), tilted(CORNERS[0], 3)];
    expect(Math.hypot(x - trueX, y - trueY)).toBeLessThan(1);
  });
});

describe("MatchMove", () => {
  const { picture, pixel } = useEngine({ threads: 1 });
  const settings = { first: 1, last: 4, format: [16, 4] };
  const nodes = (knobs, source = "Speck", step = 2) => ({
    Speck: pixels({ R: 1 }, { box: [6, 1, 7, 2] }),
    Mover: { op: "Transform", inputs: { in: "Speck" }, knobs: { translate: [{ expr: `frame * ${step}` }, 0] } },
    Result: { op: "MatchMove", inputs: { in: source, motion: "Mover" }, knobs },
  });
  async function lit(comp, frame) {
    const result = await picture(comp, "Result", { settings, frame, box: [0, 1, 16, 2] });
    return Object.fromEntries([...result.planes.get("R").entries()].filter(([, value]) => value > 1e-6));
  }

  test("follows from the first frame or the reference, and stabilize goes the other way", async () => {
    expect(await lit(nodes({}), 3)).toEqual({ 10: 1 });
    expect(await lit(nodes({ reference_frame: 4 }), 3)).toEqual({ 4: 1 });
    expect(await lit(nodes({ mode: "stabilize" }), 3)).toEqual({ 2: 1 });
  });

  test("concatenates, so undoing a move of part of a pixel leaves no softness", async () => {
    expect(await lit(nodes({ mode: "stabilize", reference_frame: 4 }, "Mover", 0.25), 2)).toEqual({ 7: 1 });
  });

  test("blurs along the motion", async () => {
    expect(await lit(nodes({ motionblur: 2, shutter: 2 }), 2)).toEqual({ 7: 0.5, 9: 0.5 });
  });

  /** The point of the input that lands on the pixel (40, 24), whose middle is 8.5 right of the format's and 0.5 up. */
  async function sourceOf(move, knobs, frame, pixelAspect = 1) {
    const comp = {
      Places: { op: "Expression", knobs: { expr0: "x + 0.5 - 32", expr1: "y + 0.5 - 24" } },
      Mover: {
        op: "Transform",
        knobs: Object.fromEntries(Object.entries(move).map(([name, expr]) => [name, { expr }])),
      },
      Result: { op: "MatchMove", inputs: { in: "Places", motion: "Mover" }, knobs: { filter: "linear", ...knobs } },
    };
    const { R, G } = await pixel(comp, "Result", [40, 24], {
      frame,
      settings: { first: 0, last: 9, format: [64, 48, pixelAspect] },
    });
    return [R, G];
  }
  const near = (...values) => values.map((value) => expect.closeTo(value, 2));

  test.each([
    [["translate"], 1, [5.5, -2.5]],
    [["rotate"], 1, [0.5, -8.5]],
    [["rotate"], 2, [0.25, -17]],
    [["scale", "perspective"], 1, [4.25, 0.25]],
    [["translate", "rotate", "scale"], 1, [-1.25, -2.75]],
    [[], 1, [8.5, 0.5]],
  ])("uses only %j of a move, a quarter turn and a doubling, at a pixel aspect of %d", async (use, aspect, source) => {
    const move = { translate: "3 * frame", rotate: "90 * frame", scale: "1 + frame" };
    expect(await sourceOf(move, { use }, 1, aspect)).toEqual(near(...source));
  });

  test("smooth takes out a shake and keeps a pan", async () => {
    const shaky = { translate: "2 * frame + cos(pi * frame)" };
    // At frame 3 the shake is -1, and at the reference it is 1.
    expect(await sourceOf(shaky, { mode: "stabilize", smooth: 5 }, 3)).toEqual(near(7.5, -0.5));
    expect(await sourceOf(shaky, { mode: "stabilize", smooth: 5, use: ["rotate"] }, 3)).toEqual(near(8.5, 0.5));
    expect(await sourceOf(shaky, { smooth: 5 }, 3)).toEqual(near(3.5, -4.5));
    expect(await sourceOf({ rotate: "100 * frame" }, { mode: "stabilize", smooth: 5 }, 3.5)).toEqual(near(8.5, 0.5));
  });

  test("smooth does not lag at the ends of tracks", async () => {
    const points = [1, 2, 3, 4].map((frame) => ({ frame, at: [2 * frame, 0], error: 0 }));
    const Mover = {
      op: "Tracker",
      knobs: { tracks: { type: "bipack.Tracks", version: 1, value: { tracks: [{ name: "a", points }] } } },
    };
    expect(await lit({ ...nodes({ smooth: 10 }), Mover }, 4)).toEqual({ 12: expect.closeTo(1, 5) });
  });
});
