import { join } from "node:path";
import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { drawn, meanOver, texture } from "../../testing/moving-texture.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const { picture } = useEngine();
const fresh = useEngine({ threads: 1 });
const newFolder = temporaryFolders();
const settings = { format: [192, 128], first: 1, last: 25 };
const PATCH = [40, 30, 150, 100];

/** Where the point that is at (x, y) lay at frame 1. */
const ACROSS = "x + 4 * (sin(y / 19 + frame * 0.4) - sin(y / 19 + 0.4)) - 0.7 * (frame - 1)";
const UP = "y + 3 * (sin(x / 23 - frame * 0.3) - sin(x / 23 - 0.3))";

const NODES = {
  Cloth: drawn(`${texture(ACROSS, UP)} * (1 + 0.04 * (random(x, y, frame) - 0.5))`),
  Plate: { op: "FrameRange", inputs: { in: "Cloth" }, knobs: { first_frame: 1, last_frame: 25 } },
  // A patch whose colours are its places on the cloth shows how far it slips.
  Places: { op: "Expression", knobs: { expr0: ACROSS, expr1: UP } },
};

const warp = (knobs = {}, plate = "Plate") => ({ op: "VectorWarp", inputs: { in: "Places", plate }, knobs });
const show = (nodes, name, frame) => picture({ ...NODES, ...nodes }, name, { frame, settings });

test.each([
  ["forward", 1, 25],
  ["backward", 25, 1],
])("a patch that is carried %s over 24 frames of a ripple slips under a pixel", async (_, reference_frame, frame) => {
  const [carried, truth] = [
    await show({ Out: warp({ reference_frame }) }, "Out", frame),
    await show({}, "Places", frame),
  ];
  let worst = 0;
  const mean = meanOver(PATCH, (x, y) => {
    const slip = Math.hypot(carried.at(x, y).R - truth.at(x, y).R, carried.at(x, y).G - truth.at(x, y).G);
    worst = Math.max(worst, slip);
    return slip;
  });
  expect(worst).toBeLessThan(1);
  expect(mean).toBeLessThan(0.4);
});

test("nothing moves at the reference frame, and the ST map gives the same picture", async () => {
  expect((await show({ Out: warp() }, "Out", 1)).planes).toEqual((await show({}, "Places", 1)).planes);
  const nodes = {
    Out: warp(),
    Map: warp({ output: "stmap" }),
    Held: { op: "FrameHold", inputs: { in: "Places" }, knobs: { first_frame: 1 } },
    Mapped: { op: "STMap", inputs: { in: "Held", stmap: "Map" }, knobs: { filter: "keys" } },
  };
  const [direct, mapped] = [await show(nodes, "Out", 4), await show(nodes, "Mapped", 4)];
  expect(meanOver(PATCH, (x, y) => Math.abs(direct.at(x, y).R - mapped.at(x, y).R))).toBeLessThan(1e-3);
});

test("the plate's own vectors are used, and without hold the input is that of the frame", async () => {
  const Vectors = { op: "Shuffle", inputs: { in: "Plate" }, knobs: { map: { "backward.u": -2, "backward.v": 0 } } };
  const Places = { op: "Expression", knobs: { expr0: "x", expr1: "frame" } };
  const at = async (knobs, frame) =>
    (await show({ Vectors, Places, Out: warp(knobs, "Vectors") }, "Out", frame)).at(100, 50);
  expect(await at({}, 6)).toMatchObject({ R: 90, G: 1 });
  expect(await at({ hold: false }, 6)).toMatchObject({ R: 90, G: 6 });
  expect(await at({}, 40)).toMatchObject({ R: 52 });
});

test("a far frame holds no more pixels at once than a near one", async () => {
  const peakAt = async (frame) => {
    const Out = { op: "VectorWarp", inputs: { in: "Places", plate: "Cloth" }, knobs: { quality: "draft" } };
    const Write = { op: "Write", inputs: { in: "Out" }, knobs: { file: join(newFolder(), "out.#.exr") } };
    const project = await fresh.open(
      { ...NODES, Out, Write },
      { settings: { format: [64, 48], first: 1, last: frame } },
    );
    await project.render({ frames: [frame] });
    return (await fresh.engine()).stats().peakBytesHeld;
  };
  const near = await peakAt(16);
  expect(await peakAt(48)).toBeLessThan(near * 1.3);
});

test("a reference frame that the plate lacks, or that is too far, is refused", async () => {
  await expect(show({ Out: warp({ reference_frame: 30 }) }, "Out", 2)).rejects.toThrow(
    "the plate has frames 1 to 25, so it has no frame 30",
  );
  await expect(show({ Out: warp({}, "Cloth") }, "Out", 9000)).rejects.toThrow("8999 frames away, and the limit is 500");
});
