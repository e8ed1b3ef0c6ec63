import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { around, expectField, painted, speckle } from "../../testing/filters.ts";

const { picture } = useEngine();
const apply = (op, knobs, source) => picture(around(op, knobs, { in: source }), "Subject");

const FRAME = [0, 0, 64, 48];
const spot = (x, y) => Number(x === 30 && y === 20);
/** The spot after a blur of size 4.8. */
const gaussian = (x, y) => Math.exp(-((x - 30) ** 2 + (y - 20) ** 2) / 8) / (8 * Math.PI);

test("Sharpen adds amount × (x − blur), and leaves what is flat", async () => {
  const result = await apply("Sharpen", { size: 4.8, amount: 2 }, painted({ R: spot, A: () => 1 }, FRAME));
  expectField(result, "R", (x, y) => 3 * spot(x, y) - 2 * gaussian(x, y), 2e-4);
  expectField(result, "A", () => 1);
  expect(result.box).toEqual(FRAME);
});

test("Glow spreads only the light above the tolerance, and leaves alpha and depth", async () => {
  const lamp = (x, y) => 0.25 + 2.25 * spot(x, y);
  const source = painted({ R: lamp, G: lamp, B: (x) => (x === 5 ? Infinity : 0), A: () => 1, Z: () => 7 }, FRAME);
  const knobs = { size: 4.8, tolerance: 0.5, brightness: 3, tint: [1, 0.5, 1] };
  const result = await apply("Glow", knobs, source);
  expectField(result, "R", (x, y) => lamp(x, y) + 6 * gaussian(x, y), 5e-4);
  expectField(result, "G", (x, y) => lamp(x, y) + 3 * gaussian(x, y), 5e-4);
  expect(result.at(6, 20)).toMatchObject({ B: 0, A: 1, Z: 7 });
  expectField(await apply("Glow", { ...knobs, effect_only: true }, source), "R", (x, y) => 6 * gaussian(x, y), 5e-4);
});

test("EdgeBlur blurs at the matte's edge, and not where it is flat, even at half", async () => {
  const matte = (x) => (x < 32 ? 1 : x < 48 ? 0 : 0.5);
  const source = painted({ R: speckle, A: matte }, FRAME);
  const [result, soft] = [await apply("EdgeBlur", { size: 3 }, source), await apply("Blur", { size: 3 }, source)];
  expectField(result, "R", (x, y) => soft.at(x, y).R, 0, [31, 0, 33, 48]);
  for (const flat of [
    [0, 0, 26, 48],
    [54, 0, 64, 48],
  ]) {
    expectField(result, "R", speckle, 0, flat);
    expectField(result, "A", matte, 0, flat);
  }
});
