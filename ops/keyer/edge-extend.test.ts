import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { around, expectField, painted } from "../../testing/filters.ts";
import { near } from "../../testing/ops.ts";

const { picture } = useEngine({ threads: 1 });
const BOX = [0, 0, 48, 16];

/** A red element, solid up to x = 10 and gone at 30, whose soft edge is green. */
const alpha = (x) => Math.min(1, Math.max(0, (30 - x) / 20));
const element = (isRim = (x) => x > 10, A = alpha) =>
  painted(
    { R: (x) => (isRim(x) ? 0 : 0.5 * A(x)), G: (x) => (isRim(x) ? 0.25 * A(x) : 0), B: () => 0, A, Z: () => 7 },
    BOX,
  );
const extend = (knobs, image = element()) =>
  picture(around("EdgeExtend", { solid: 1, ...knobs }, { in: image }), "Subject", { settings: { format: [48, 16] } });

test("the solid colour fills the soft edge, and alpha and other channels stay", async () => {
  const extended = await extend({});
  expectField(extended, "R", (x) => 0.5 * alpha(x), 1e-5);
  expectField(extended, "G", () => 0, 1e-5);
  expectField(extended, "A", alpha);
  expectField(extended, "Z", () => 7);
  expectField(extended, "R", () => 0.5, 0, [0, 0, 11, 16]);
});

test("shrink replaces a rim that is solid too", async () => {
  const rimmed = element((x) => x > 8);
  expect((await extend({}, rimmed)).at(10, 8).G).toBe(0.25);
  expectField(await extend({ shrink: 2 }, rimmed), "G", () => 0, 1e-5);
});

test("beyond its reach the edge keeps its colour, and with detail its brightness", async () => {
  const short = await extend({ reach: 8 });
  expect([short.at(12, 8).G, short.at(22, 8).G]).toEqual([expect.closeTo(0, 3), expect.closeTo(0.1, 3)]);
  expect((await extend({ detail: 1 })).at(20, 8).R).toBeCloseTo((0.5 * 0.25 * 0.7152) / 0.2126, 3);
});

test("left straight, the colour runs on beyond the matte", async () => {
  expect((await extend({ premultiply: false })).at(45, 8)).toEqual(near({ R: 0.5, G: 0, B: 0, A: 0, Z: 7 }));
});

test("an element with nothing solid is unchanged", async () => {
  const smoke = element(undefined, (x) => alpha(x) / 2);
  expect((await extend({}, smoke)).at(20, 8)).toEqual({ R: 0, G: 0.0625, B: 0, A: 0.25, Z: 7 });
});
