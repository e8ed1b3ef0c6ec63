import { blur, boxes } from "bipack/sdk";
import { expect, it } from "vitest";
import { FakeImage, noise, worstError } from "../../testing/fake-image.ts";

/** A Gaussian's weights at whole distances, to 6 σ. */
function gaussian(size) {
  const sigma = size / 2.4;
  const radius = Math.ceil(6 * sigma);
  const bell = (distance) => (distance === 0 ? 1 : Math.exp(-(distance ** 2) / (2 * sigma ** 2)));
  let sum = 0;
  for (let distance = -radius; distance <= radius; distance++) sum += bell(distance);
  return { radius, at: (distance) => bell(distance) / sum };
}

/** A row of values from pixel `start` on, blurred in doubles. */
function blurredRow(values, start, size, edges) {
  const { radius, at } = gaussian(size);
  const known = new Map();
  return (x) => {
    if (known.has(x)) return known.get(x);
    let sum = 0;
    for (let index = x - start - radius; index <= x - start + radius; index++) {
      const held = edges === "repeat" ? Math.min(Math.max(index, 0), values.length - 1) : index;
      sum += (values[held] ?? 0) * at(index + start - x);
    }
    known.set(x, sum);
    return sum;
  };
}

const sumOf = (tile) => tile.plane("R").reduce((sum, value) => sum + value, 0);

it.each([0.3, 0.63, 1, 3.2, 9.5, 9.6, 12, 14.3, 14.4, 38.4, 80])("spreads a point as a Gaussian at size %d", (size) => {
  const { at } = gaussian(size);
  for (const place of [0, 1, -6]) {
    const result = blur(
      FakeImage.of([place, 3, place + 1, 4], () => 1),
      size,
      "black",
    );
    const tile = result.tile(boxes.grow(result.box, 2));
    expect(worstError(tile, (_, x, y) => at(x - place) * at(y - 3)) / at(0) ** 2).toBeLessThan(0.005);
    expect(sumOf(tile)).toBeCloseTo(1, 4);
  }
});

it.each([200, 700, 5000])("spreads a point along one axis alone at size %d", (size) => {
  const { at } = gaussian(size);
  const result = blur(
    FakeImage.of([37, 3, 38, 4], () => 1),
    [size, 0],
    "black",
  );
  expect([result.box[1], result.box[3]]).toEqual([3, 4]);
  const tile = result.tile(result.box);
  expect(worstError(tile, (_, x) => at(x - 37)) / at(0)).toBeLessThan(0.0025);
  expect(sumOf(tile)).toBeCloseTo(1, 4);
});

it.each([
  [2, 5],
  [11, 11],
  [60, 3],
  [0, 25],
  [300, 900],
  [100_000, 100_000],
])("is right at the borders at size [%d, %d]", (sizeX, sizeY) => {
  // Bright end pixels show whether it is they that repeat, rather than an average near them.
  const columns = Array.from({ length: 45 }, (_, x) => (x === 0 ? 1 : noise("R", x, 0) / 4));
  const rows = Array.from({ length: 33 }, (_, y) => (y === 32 ? 1 : noise("R", 0, y) / 4));
  const image = FakeImage.of([-7, 5, 38, 38], (_, x, y) => columns[x + 7] * rows[y - 5]);
  for (const edges of sizeX > 1000 ? ["repeat"] : ["repeat", "black"]) {
    const result = blur(image, [sizeX, sizeY], edges);
    if (edges === "repeat") expect(result.box).toEqual(image.box);
    const [across, up] = [blurredRow(columns, -7, sizeX, edges), blurredRow(rows, 5, sizeY, edges)];
    const tile = result.tile(image.box);
    expect(worstError(tile, (_, x, y) => across(x) * up(y)) / Math.max(...tile.plane("R"))).toBeLessThan(0.005);
  }
});

it.each([3, 20, 500, 1e12])("keeps a solid alpha at exactly 1 at size %d", (size) => {
  const white = FakeImage.of([0, 0, 40, 30], () => 1);
  expect(worstError(blur(white, size, "repeat").tile(white.box), () => 1)).toBe(0);
});

it("reads little more than the image, however large the size", () => {
  const image = FakeImage.of([0, 0, 300, 300], noise);
  blur(image, 100_000, "black").tile(image.box);
  expect(image.pixelsNeeded).toBeLessThan(1.5 * 300 * 300);
});

it("passes on an empty image, and any image at size 0", () => {
  const [image, empty] = [FakeImage.of([0, 0, 4, 4], noise), FakeImage.of(boxes.empty, noise)];
  expect(blur(image, 0, "black")).toBe(image);
  expect(blur(empty, 50, "repeat")).toBe(empty);
});

it.each([3.2, 15, 120])("gives a pixel the same bits in any region at size %d", (size) => {
  const result = blur(FakeImage.of([0, 0, 800, 400], noise), size, "repeat");
  const whole = result.tile(result.box);
  for (const box of [
    [0, 0, 1, 1],
    [381, 120, 420, 133],
    [797, 340, 800, 400],
  ]) {
    expect(result.tile(box).plane("R")).toEqual(whole.crop(box).plane("R"));
  }
});
