import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";

const { engine, picture } = useEngine();

const blurred = (Source, knobs, options) =>
  picture({ Source, Blur: { op: "Blur", inputs: { in: "Source" }, knobs } }, "Blur", options);
const point = pixels({ R: 1, A: 1 }, { box: [30, 20, 31, 21], edges: "black" });
const white = { op: "Constant", knobs: { color: 1 } };

test("at size 12, a pixel of 1 keeps its sum and peaks at 0.00637", async () => {
  const result = await blurred(point, { size: 12 });
  expect(result.planes.get("R").reduce((sum, value) => sum + value)).toBeCloseTo(1, 4);
  expect(result.at(30, 20).R).toBeCloseTo(0.00637, 4);
});

test("two sizes blur the axes apart", async () => {
  const result = await blurred(point, { size: [2.4, 0] });
  expect([result.box[1], result.box[3]]).toEqual([20, 21]);
  expect(result.at(31, 20).R).toBeCloseTo(Math.exp(-0.5) / Math.sqrt(2 * Math.PI), 3);
});

test.each([5, 80, 100_000])("a plate keeps its edges and its box at size %d", async (size) => {
  const result = await blurred(white, { size });
  expect(result).toMatchObject({ box: [0, 0, 64, 48], edges: "repeat" });
  expect(new Set(result.planes.get("A"))).toEqual(new Set([1]));
});

test("a plate keeps its edges under an element that overhangs it, and the overhang still shines in", async () => {
  const nodes = {
    Plate: { op: "Constant", knobs: { color: [0.5, 0, 0] } },
    Logo: pixels({ G: 1, A: 1 }, { box: [-20, 30, 0, 70], edges: "black" }),
    Over: { op: "Merge", inputs: { B: "Plate", A: "Logo" } },
    Lift: { op: "Add", inputs: { in: "Over" }, knobs: { value: [0.25, 0, 0] } },
    Moved: { op: "Shuffle", inputs: { in: "Lift" }, knobs: { map: { B: "R" } } },
    Blur: { op: "Blur", inputs: { in: "Moved" }, knobs: { size: 6 } },
  };
  const result = await picture(nodes, "Blur");
  expect(result.box).toEqual([-20, 0, 64, 70]);
  for (const [x, y] of [
    [0, 5],
    [40, 47],
    [63, 47],
  ]) {
    const exactly = (value) => expect.closeTo(value, 5);
    expect(result.at(x, y)).toEqual({ R: exactly(0.75), G: 0, B: exactly(0.75), A: exactly(1) });
  }
  // Half of the Gaussian, less half of its middle tap, at σ = 2.5.
  expect(result.at(0, 45).G).toBeCloseTo(0.5 - 0.5 / (2.5 * Math.sqrt(2 * Math.PI)), 2);
  const unblurred = await picture({ ...nodes, Blur: { ...nodes.Blur, knobs: {} } }, "Blur");
  expect(unblurred.at(-5, 5).A).toBe(0);
});

test("a plate keeps its edges beside a matte that overhangs it", async () => {
  const nodes = {
    white,
    Matte: pixels({ A: 1 }, { box: [-20, 30, 10, 40] }),
    Copy: { op: "Copy", inputs: { B: "white", A: "Matte" } },
    Blur: { op: "Blur", inputs: { in: "Copy" }, knobs: { size: 6 } },
  };
  expect((await picture(nodes, "Blur")).at(0, 5).R).toBe(1);
});

test("black edges, chosen or after a Crop, let a plate spread", async () => {
  const Crop = { op: "Crop", inputs: { in: "white" } };
  const Blur = { op: "Blur", inputs: { in: "Crop" }, knobs: { size: 6 } };
  for (const result of [
    await blurred(white, { size: 6, edges: "black" }),
    await picture({ white, Crop, Blur }, "Blur"),
  ]) {
    expect(result.at(-1, 24).A).toBeGreaterThan(0.4);
    expect(result.at(-1, 24).A + result.at(0, 24).A).toBeCloseTo(1, 5);
  }
});

test("channels that are not chosen pass through", async () => {
  const result = await blurred(point, { size: 4, channels: "alpha" });
  expect([result.at(30, 20).R, result.at(31, 20).R]).toEqual([1, 0]);
  expect(result.at(31, 20).A).toBeGreaterThan(0);
});

test("of a box that would take 168 GB, only what is seen is blurred", async () => {
  const nodes = {
    white,
    Transform: { op: "Transform", inputs: { in: "white" }, knobs: { scale: 200 } },
    Blur: { op: "Blur", inputs: { in: "Transform" }, knobs: { size: 20 } },
  };
  const result = await picture(nodes, "Blur", { settings: { format: [512, 512] }, box: [0, 0, 512, 512] });
  expect(result.box[2] - result.box[0]).toBeGreaterThan(102_400);
  for (const plane of result.planes.values()) expect(new Set(plane)).toEqual(new Set([1]));
  expect((await engine()).stats().peakBytesHeld).toBeLessThan(100e6);
});
