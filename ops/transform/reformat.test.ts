import { FILTERS } from "bipack/sdk";
import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";

const { picture } = useEngine();

const resized = (Source, knobs) =>
  picture({ Source, Reformat: { op: "Reformat", inputs: { in: "Source" }, knobs } }, "Reformat");
const white = (format) => ({ op: "Constant", knobs: { color: 1, format } });

test.each([
  [{ resize: "width" }, [0, 15, 60, 45]],
  [{ resize: "height" }, [-30, 0, 90, 60]],
  [{ resize: "fit" }, [0, 15, 60, 45]],
  [{ resize: "fill" }, [-30, 0, 90, 60]],
  [{ resize: "distort" }, [0, 0, 60, 60]],
  [{ resize: "none" }, [10, 20, 50, 40]],
  [{ resize: "none", format: [61, 61] }, [10, 20, 50, 40]],
  [{ resize: "fit", center: false }, [0, 0, 60, 30]],
  [{ resize: "fit", format: [60, 10] }, [20, 0, 40, 10]],
  [{ resize: "width", format: [20, 20, 2] }, [0, 0, 20, 20]],
])("places a 40×20 plate with %j", async (knobs, box) => {
  const result = await resized(white([40, 20]), { format: [60, 60], ...knobs });
  expect(result).toMatchObject({ box, edges: "repeat" });
  expect(new Set(result.planes.get("A"))).toEqual(new Set([1]));
});

test.each(FILTERS)("leaves no dark rim with %s, in the comp's format by default", async (filter) => {
  for (const format of [
    [20, 15],
    [4000, 3000],
  ]) {
    const result = await resized(white(format), { filter });
    expect(result).toMatchObject({ box: [0, 0, 64, 48], format: { width: 64, height: 48 } });
    expect(new Set(result.planes.get("A"))).toEqual(new Set([1]));
  }
});

test("a scale gives the nearest format, and fills it", async () => {
  const result = await resized(white([101, 51, 2]), { type: "scale", scale: [0.5, 2] });
  expect(result).toMatchObject({ box: [0, 0, 51, 102], format: { width: 51, height: 102, pixelAspect: 2 } });
});

test.each([0, -1, 1e9])("refuses a scale of %d", async (scale) => {
  await expect(resized(white([40, 20]), { type: "scale", scale })).rejects.toThrow(/scale gives a format/);
});

test("halving widens the filter", async () => {
  const row = pixels({ R: [0, 0, 0, 8, 0, 0, 0, 0] }, { box: [0, 0, 8, 1], format: [8, 1] });
  const result = await resized(row, { type: "scale", scale: [0.5, 1], filter: "linear" });
  expect([...result.planes.get("R")]).toEqual([0, 3, 1, 0]);
});

test("an element inside the format keeps its light and a small box", async () => {
  const result = await resized(pixels({ R: 1 }, { box: [20, 20, 21, 21] }), { type: "scale", scale: 0.5 });
  expect(result.box).toEqual([9, 9, 11, 11]);
  expect(result.planes.get("R").reduce((sum, value) => sum + value)).toBeCloseTo(0.25, 6);
});
