import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { painted, speckle, tabulate } from "../../testing/filters.ts";

const { open, picture } = useEngine({ threads: 1 });
const BOX = [0, 0, 160, 112];
const GREEN = [0.08, 0.5, 0.12];
const BLUE = [0.04, 0.12, 0.55];
const RGB = ["R", "G", "B"];

const unit = (value) => Math.min(1, Math.max(0, value));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const meanError = (actual, wanted) => mean(wanted.map((value, at) => Math.abs(actual[at] - value)));
const imageOf = (colour) =>
  painted(Object.fromEntries(RGB.map((name, part) => [name, (x, y) => colour(x, y, part)])), BOX);

/** A red ball that is blurred over 12 pixels, and a sharp one with spill on it, each shaded. */
const balls = (x, y) => [unit((34 - Math.hypot(x - 48, y - 56)) / 12), unit(24 - Math.hypot(x - 120, y - 50))];
const alphaAt = (x, y) => Math.max(...balls(x, y));
const frontAt = (x, y, part, screen) =>
  (x < 90 ? [0.5, 0.08, 0.05][part] : 0.04 + 0.06 * screen[part]) * (0.7 + y / 200) * alphaAt(x, y);
const backAt = (x, y, part, screen) =>
  screen[part] * (1 + 0.3 * Math.sin(x / 50 - 1.5) * Math.cos(y / 90)) * (1 + (0.15 * (part - 1) * (y - 56)) / 56);
const grainAt = (x, y, part) => 0.016 * (speckle(x + 200 * part, y) + speckle(y + 999, x + 200 * part) - 1);
const shotOf =
  (screen, grain = grainAt) =>
  (x, y, part) =>
    frontAt(x, y, part, screen) + (1 - alphaAt(x, y)) * backAt(x, y, part, screen) + grain(x, y, part);
const TRUTH = tabulate(alphaAt, BOX);

const SETTINGS = { format: BOX.slice(2) };

function keying(screen, plate, knobs = {}, more = {}) {
  return {
    Plate: imageOf(plate),
    Empty: { op: "ScreenPlate", inputs: { in: "Plate" }, knobs: { screen } },
    Key: { op: "ChromaKeyer", inputs: { in: "Plate", clean: "Empty" }, knobs: { screen, matte: "refined", ...knobs } },
    ...more,
  };
}

async function show(node, ...shot) {
  const { planes } = await picture(keying(...shot), node, { box: BOX, settings: SETTINGS });
  return Object.fromEntries(planes);
}

describe.each([
  ["green", GREEN, 1],
  ["blue", BLUE, 2],
])("before an uneven, grainy %s screen", (_, screen, keyed) => {
  const shot = shotOf(screen);

  test("ScreenPlate gives the screen without its grain, behind the subject too", async () => {
    const empty = (await show("Empty", screen, shot))[RGB[keyed]];
    const errors = tabulate((x, y) => backAt(x, y, keyed, screen), BOX).map((back, at) =>
      Math.abs(empty[at] / back - 1),
    );
    expect(mean(errors.filter((_, at) => TRUTH[at] === 0))).toBeLessThan(0.006);
    expect(mean(errors.filter((_, at) => TRUTH[at] > 0))).toBeLessThan(0.03);
  });

  test("refined beats difference with the true screen and its best clips, and leaves no fringe", async () => {
    const Empty = imageOf((x, y, part) => backAt(x, y, part, screen));
    const raw = (await show("Key", screen, shot, { matte: "difference" }, { Empty })).A;
    const clips = [0, 0.02, 0.04, 0.06, 0.1, 0.15].flatMap((black) =>
      [0.8, 0.9, 0.95, 1].map((white) => [black, white]),
    );
    const clipped = ([black, white]) => raw.map((alpha) => unit((alpha - black) / (white - black)));
    const key = await show("Key", screen, shot, { despill: 0 });
    expect(meanError(key.A, TRUTH)).toBeLessThan(
      0.7 * Math.min(...clips.map((each) => meanError(clipped(each), TRUTH))),
    );

    expect(mean(key.A.map((alpha) => alpha > 0).filter((_, at) => TRUTH[at] === 0))).toBeLessThan(0.02);
    expect(mean(key.A.filter((_, at) => TRUTH[at] === 1))).toBeGreaterThan(0.995);
    for (const [part, name] of RGB.entries()) {
      const front = tabulate((x, y) => frontAt(x, y, part, screen), BOX);
      for (const level of [0.18, 1]) {
        const misses = front.map((value, at) => key[name][at] - value - level * (key.A[at] - TRUTH[at]));
        expect(Math.abs(mean(misses.filter((_, at) => TRUTH[at] % 1 > 0)))).toBeLessThan(0.025);
      }
    }
  });
});

test("a grey veil stays half transparent, though no solid pixel has its colour", async () => {
  const veil = (x, y) => (x > 100 && x < 140 && y > 84 ? 0.5 : 0);
  const shot = (x, y, part) => shotOf(GREEN)(x, y, part) * (1 - veil(x, y)) + 0.4 * veil(x, y);
  const { A } = await show("Key", GREEN, shot);
  const inVeil = tabulate(veil, BOX);
  expect(Math.abs(mean(A.filter((_, at) => inVeil[at] > 0)) - 0.5)).toBeLessThan(0.05);
});

test("a zoomed-out viewer shows the same matte", async () => {
  const Matte = { op: "Shuffle", inputs: { in: "Key" }, knobs: { map: { R: "A" } } };
  const project = await open(keying(GREEN, shotOf(GREEN), {}, { Matte }), { settings: SETTINGS });
  const { rgba } = await project.view("Matte", { reduction: 2 });
  const shown = Float32Array.from({ length: rgba.length / 4 }, (_, at) => rgba[4 * at] / 255);
  const wanted = tabulate((x, y) => alphaAt(2 * x + 0.5, BOX[3] - 1.5 - 2 * y), [0, 0, BOX[2] / 2, BOX[3] / 2]);
  expect(meanError(shown, wanted)).toBeLessThan(0.015);
});

test("a NaN or infinite pixel spoils no other", async () => {
  const spoilt = (x, y, part) =>
    y === 20 && x === 9 ? NaN : y === 50 && x === 120 ? Infinity : shotOf(GREEN)(x, y, part);
  const [sound, key] = [await show("Key", GREEN, shotOf(GREEN)), await show("Key", GREEN, spoilt)];
  expect(meanError(key.A, sound.A)).toBeLessThan(0.001);
  expect(key.G.filter((value) => !Number.isFinite(value)).length).toBeLessThan(3);
});

test("ScreenPlate passes over what `ignore` marks, and gives the picked colour where there is no screen", async () => {
  const isShaded = (x, y) => Number(Math.hypot(x - 80, y - 56) < 40);
  const shadow = (x, y, part) => GREEN[part] * (1 - 0.2 * isShaded(x, y));
  const middle = 56 * 160 + 80;
  const ignoring = {
    Ignored: painted({ A: isShaded }, BOX),
    Empty: { op: "ScreenPlate", inputs: { in: "Plate", ignore: "Ignored" }, knobs: { screen: GREEN } },
  };
  expect((await show("Empty", GREEN, shadow)).G[middle]).toBeCloseTo(0.4, 2);
  expect((await show("Empty", GREEN, shadow, {}, ignoring)).G[middle]).toBeCloseTo(0.5, 3);
  expect((await show("Empty", GREEN, () => 0.3)).G[middle]).toBeCloseTo(0.5, 5);
  await expect(show("Empty", [0.4, 0.4, 0.4], shadow)).rejects.toThrow(/screen.*grey/);
});

describe("subsampled chroma", () => {
  const LUMA = [0.2126, 0.7152, 0.0722];
  const whole = shotOf(GREEN, () => 0);
  const coded = (x, y, part) => whole(x, y, part) ** (1 / 2.4);
  const lumaAt = (x, y) => LUMA.reduce((sum, weight, part) => sum + weight * coded(x, y, part), 0);
  const chromaAt = (x, y, part) => coded(x, y, part) - lumaAt(x, y);
  const block = (x, y, part, rows) =>
    mean([0, 1, 2, 3].map((at) => chromaAt((x & ~1) + (at & 1), rows === 1 ? y : (y & ~1) + (at >> 1), part)));
  const repeated = (rows) => (x, y, part) => Math.max(0, lumaAt(x, y) + block(x, y, part, rows)) ** 2.4;
  const interpolated = (x, y, part) =>
    Math.max(0, lumaAt(x, y) + (block(x - 1, y, part, 1) + 2 * block(x, y, part, 1) + block(x + 1, y, part, 1)) / 4) **
    2.4;
  const onSharpEdge = tabulate((x, y) => Math.abs(Math.hypot(x - 120, y - 50) - 23.5) < 2.5, BOX);
  const edgeError = ({ A }) =>
    mean(TRUTH.map((alpha, at) => Math.abs(A[at] - alpha)).filter((_, at) => onSharpEdge[at]));

  test.each([
    ["4:2:0", "repeated", repeated(2)],
    ["4:2:2", "repeated", repeated(1)],
    ["4:2:2", "interpolated", interpolated],
  ])("%s that was %s is recognised, and its edges are repaired", async (chroma, _, shot) => {
    const found = await show("Key", GREEN, shot);
    expect(found.A).toEqual((await show("Key", GREEN, shot, { chroma })).A);
    expect(edgeError(found)).toBeLessThan(0.7 * edgeError(await show("Key", GREEN, shot, { chroma: "4:4:4" })));
  });

  test("whole chroma is left alone, as is any for a difference matte unless it is asked for", async () => {
    expect(await show("Key", GREEN, whole)).toEqual(await show("Key", GREEN, whole, { chroma: "4:4:4" }));
    const difference = (chroma) => show("Key", GREEN, repeated(2), { matte: "difference", chroma });
    expect((await difference("auto")).A).toEqual((await difference("4:4:4")).A);
    expect(edgeError(await difference("4:2:0"))).toBeLessThan(edgeError(await difference("auto")));
  });
});
