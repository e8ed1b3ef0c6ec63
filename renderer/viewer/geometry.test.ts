import { expect, test } from "vitest";
import { Projection } from "./camera.ts";
import { moved, recentred, resized, scaled, turned } from "./handles/geometry.ts";
import { formatSample } from "./probe/values.tsx";
import { chromaPlace, countLevels, plotWaveform } from "./scopes/plots.ts";
import { wipedPixels } from "./scopes/wiped.ts";
import { isOnSideB, wipeFrame } from "./wipe.ts";

const HD = { width: 1920, height: 1080, pixelAspect: 1 };
const viewport = { width: 960, height: 540, ratio: 1 };
const drag = (from, to, more = {}) => ({ from, to, zoom: 1, isConstrained: false, isAlternate: false, ...more });

test("a fitted picture is asked for at the size shown, which a dense screen doubles", () => {
  expect(new Projection(viewport, HD, null).needed()).toEqual({ reduction: 2, box: [0, 0, 960, 540] });
  expect(new Projection({ ...viewport, ratio: 2 }, HD, null).needed().reduction).toBe(1);
});

test("zoomed in, only what is visible is asked for", () => {
  const at = (center) => new Projection(viewport, HD, { center, zoom: 60 }).needed().box;
  expect(at([100, 100])).toEqual([92, 92, 108, 108]);
  expect(at([-500, 0])).toEqual([0, 0, 0, 0]);
});

test("anamorphic pixels are drawn wide, and a zoom keeps the place under the pointer", () => {
  const format = { width: 1000, height: 1000, pixelAspect: 2 };
  const fitted = new Projection(viewport, format, null);
  const { width, height } = fitted.rectOf([0, 0, 1000, 1000]);
  expect(width / height).toBeCloseTo(2);
  const [x, y] = new Projection(viewport, format, fitted.zoomedTo(1, [700, 100])).toScreen(fitted.toImage([700, 100]));
  expect(Math.hypot(x - 700, y - 100)).toBeLessThan(2);
});

test.each([0, 30, 90, -135])("at %d°, the readout and the picture agree on a wipe's sides", (angle) => {
  const format = { ...HD, pixelAspect: 2 };
  const [wipe, projection] = [{ at: [0.3, 0.6], angle }, new Projection(viewport, format, null)];
  const isB = (into) => isOnSideB(wipe, format, projection.toImage(wipeFrame(wipe, projection)(200, into)));
  expect([isB(-1), isB(1)]).toEqual([false, true]);
});

test("handles move by what the screen can show, and Shift keeps to one axis", () => {
  expect(moved([0.5, 0], drag([0, 0], [10.26, 3.4]))).toEqual([10.5, 3]);
  expect(moved([0, 0], drag([0, 0], [10.26, 3.4], { zoom: 8, isConstrained: true }))).toEqual([10.3, 0]);
});

test("a box whose edges cross is turned the right way out", () => {
  expect(resized([10, 10, 20, 20], [0], drag([10, 15], [35, 99]))).toEqual([20, 10, 35, 20]);
});

test("the jack turns as it looks, winds past a half turn, and mirrors past its pivot", () => {
  const pivot = { at: [0, 0], pixelAspect: 2 };
  expect(turned(0, 0, pivot, drag([5, 0], [5, 10]))).toBe(45);
  expect(turned(0, 179, pivot, drag([5, 0], [0, -10]))).toBe(270);
  expect([scaled(2, pivot, drag([10, 0], [15, 7])), scaled(2, pivot, drag([10, 0], [-5, 0]))]).toEqual([3, -1]);
});

test("a new centre leaves the picture where it was, with the pivot under the pointer", () => {
  const shape = { scale: [2, -0.5], skew: [0.25, 0], rotate: 90, pixelAspect: 2 };
  // A quarter turn of pixels twice as wide takes (u, v) to (−v / 2, 2u).
  function place([x, y], { center, translate }) {
    const v = -0.5 * (y - center[1]);
    const u = 2 * (x - center[0]) + 0.25 * v;
    return [-v / 2 + center[0] + translate[0], 2 * u + center[1] + translate[1]];
  }
  const before = { center: [50, 40], translate: [3, 4] };
  const after = recentred(before.center, before.translate, shape, drag([53, 44], [73, 34]));
  expect(place([7, 9], after)).toEqual(place([7, 9], before).map((value) => expect.closeTo(value, 4)));
  expect(place(after.center, after)).toEqual([73, 34].map((value) => expect.closeTo(value, 3)));
});

test.each([
  [0, "aabbaabb"],
  [90, "bbbbaaaa"],
  [180, "bbaabbaa"],
  [45, "abbbaabb"],
])("in a wipe at %d°, the scopes get each side's own pixels", (angle, sides) => {
  const spec = { box: [0, 0, 4, 2], reduction: 2 };
  const flat = (code) => ({
    spec,
    format: { width: 8, height: 4, pixelAspect: 1 },
    bytes: new Uint8Array(32).fill(code),
  });
  const { bytes } = wipedPixels([flat(97), flat(98)], { at: [0.49, 0.5], angle });
  expect(String.fromCharCode(...bytes.filter((_, at) => at % 4 === 0))).toBe(sides);
});

test("the readout never shows a small value as 0", () => {
  expect([0.18, 2e-7, -1234.5, -Infinity, Number.NaN].map(formatSample).join(" ")).toBe(
    "0.18000 2.00e-7 -1234.50 -inf NaN",
  );
});

test("scopes put each code in its place", () => {
  const pixels = { bytes: Uint8Array.of(255, 0, 10, 255, 255, 128, 10, 255), width: 2, height: 1 };
  const [reds, greens, blues] = countLevels(pixels);
  expect([reds[255], greens[0], greens[128], blues[10]]).toEqual([2, 1, 1, 2]);
  const litRows = (x, part) => [...Array(256).keys()].filter((row) => plot.bytes[(row * 2 + x) * 4 + part] > 0);
  const plot = plotWaveform(pixels);
  expect([litRows(0, 0), litRows(0, 1), litRows(1, 1)]).toEqual([[0], [255], [127]]);
  // Rec. 709 red has Cb = −0.1146 and Cr = 0.5.
  const [x, y] = chromaPlace(255, 0, 0);
  expect((x - 0.5) / (0.5 - y)).toBeCloseTo(-0.1146 / 0.5, 3);
});
