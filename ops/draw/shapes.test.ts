import { describe, expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const smoothstep = (t) => t * t * (3 - 2 * t);
const sumOf = (picture) => picture.planes.get("A").reduce((sum, value) => sum + value, 0);

describe("Ramp", () => {
  test("rises from the bottom of the format to the top by default", async () => {
    const ramp = await apply("Ramp");
    expect(ramp).toMatchObject({ box: [0, 0, 8, 6], edges: "repeat", channels: ["R", "G", "B", "A"] });
    for (const y of [0, 2, 5]) expect(ramp.at(3, y).G).toBeCloseTo((y + 0.5) / 6, 6);
  });

  test.each([
    ["linear", (t) => t],
    ["smooth", smoothstep],
  ])("%s follows the projection onto p0 to p1, and holds beyond", async (type, ease) => {
    const ramp = await apply("Ramp", { p0: [1, 1], p1: [5, 4], type });
    expect(ramp.at(3, 1).A).toBeCloseTo(ease((2.5 * 4 + 0.5 * 3) / 25), 6);
    expect([ramp.at(0, 0).A, ramp.at(7, 5).A]).toEqual([0, 1]);
  });

  test("of no length is an antialiased edge", async () => {
    const ramp = await apply("Ramp", { p0: [0, 2.25], p1: [0, 2.25] });
    expect([1, 2, 3].map((y) => ramp.at(0, y).A)).toEqual([0, 0.75, 1]);
  });
});

describe("Radial", () => {
  test("fades by smoothstep over its softness", async () => {
    const radial = await apply("Radial", { area: [0, 0, 40, 20], softness: 0.8 });
    expect(radial.at(30, 12).A).toBeCloseTo(smoothstep((1 - Math.hypot(10.5 / 20, 2.5 / 10)) / 0.8), 5);
    expect([radial.at(20, 10).A, radial.at(0, 0).A]).toEqual([1, 0]);
  });

  test("with a hard edge, each pixel is near the part of it that the ellipse covers", async () => {
    const radial = await apply("Radial", { area: [0.5, 0.5, 40.5, 24.5], softness: 0 });
    expect(sumOf(radial) / (Math.PI * 20 * 12)).toBeCloseTo(1, 2);
    const offsets = Array.from({ length: 16 }, (_, index) => (index + 0.5) / 16);
    for (let x = 0; x < 41; x++) {
      const hits = offsets.flatMap((dx) =>
        offsets.filter((dy) => Math.hypot((x + dx - 20.5) / 20, (dy - 10.5) / 12) < 1),
      );
      expect(Math.abs(radial.at(x, 2).A - hits.length / 256)).toBeLessThan(0.05);
    }
  });
});

describe("Rectangle", () => {
  test("covers each pixel by area, whichever way round its box is", async () => {
    const rectangle = await apply("Rectangle", { area: [6, 4.5, 1.25, 1] });
    expect(rectangle).toMatchObject({ box: [1, 1, 6, 5], edges: "black" });
    expect([rectangle.at(1, 4).A, rectangle.at(1, 1).A, rectangle.at(5, 3).A]).toEqual([0.375, 0.75, 1]);
    expect(sumOf(await apply("Rectangle", { area: [1.25, 1, 1.5, 3] }))).toBe(0.5);
  });

  test("fades inside its edges", async () => {
    const rectangle = await apply("Rectangle", { area: [0, 0, 20, 20], softness: [4, 2] });
    expect(rectangle.at(1, 19).A).toBeCloseTo(smoothstep(1.5 / 4) * smoothstep(0.5 / 2), 6);
  });
});

describe("drawing on an input", () => {
  const plate = { in: pixels({ R: 0.2, G: 0.4, B: 2, Z: 7 }, { edges: "repeat" }) };
  const knobs = { area: [2, 2, 50, 4], color: [1, 0, 0.5], opacity: 0.5 };

  test("blends towards the colour, and leaves the rest, and a plate's box, alone", async () => {
    const drawn = await apply("Rectangle", knobs, plate);
    expect(drawn).toMatchObject({ box: [0, 0, 8, 6], edges: "repeat" });
    expect(drawn.at(3, 3)).toEqual(near({ R: 0.6, G: 0.2, B: 1.25, A: 0.5, Z: 7 }));
    expect(drawn.at(0, 0)).toEqual(near({ R: 0.2, G: 0.4, B: 2, A: 0, Z: 7 }));
  });

  test("invert, replace and output", async () => {
    const drawn = await apply("Rectangle", { ...knobs, invert: true, replace: true, output: ["B", "A"] }, plate);
    expect(drawn.at(3, 3)).toEqual(near({ R: 0.2, G: 0.4, B: 0, A: 0, Z: 7 }));
    expect(drawn.at(0, 0)).toEqual(near({ R: 0.2, G: 0.4, B: 0.25, A: 0.5, Z: 7 }));
  });
});
