import { type Box, boxes, defineStage, type Image } from "bipack/sdk";
import { Lens, type LensModel } from "./lens.ts";

export type Direction = "undistort" | "distort";

/** A box is probed at this many steps along each side. */
const STEPS = 64;

interface LensMap {
  readonly model: LensModel;
  readonly direction: Direction;
  /** Positions further than this from their pixel are left out. */
  readonly reach: number;
}

export const lensMapStage = defineStage<LensMap & { readonly pixelSize: number }>({
  needs: () => ({}),
  compute({ params: { model, direction, reach, pixelSize }, output }): void {
    const lens = new Lens(model);
    const [xs, ys] = ["R", "G"].map((name) => (output.channels.includes(name) ? output.plane(name) : undefined));
    const [left, bottom] = output.box;
    for (let row = 0, at = 0; row < output.height; row++) {
      const y = (bottom + row + 0.5) * pixelSize;
      for (let column = 0; column < output.width; column++, at++) {
        const x = (left + column + 0.5) * pixelSize;
        // To go one way, each pixel looks up where it came from, which is the other way.
        if (direction === "undistort") lens.distort(x, y);
        else lens.undistort(x, y);
        const isNear = Math.abs(lens.x - x) <= reach && Math.abs(lens.y - y) <= reach;
        if (xs) xs[at] = isNear ? lens.x : NaN;
        if (ys) ys[at] = isNear ? lens.y : NaN;
      }
    }
  },
});

/** In R and G, where each pixel of `box` comes from. It reads no image, so one map serves a whole shot. */
export function lensMap(blank: Image, map: LensMap, box: Box): Image {
  const atSize = (base: Image, pixelSize: number): Image => {
    const reduced: Box = [box[0] / pixelSize, box[1] / pixelSize, box[2] / pixelSize, box[3] / pixelSize];
    return base.compute(lensMapStage, { ...map, pixelSize }, { box: reduced, channels: ["R", "G"] });
  };
  return atSize(blank, 1).withPreview(blank, atSize);
}

interface Probe {
  /** Where the points land. It is empty if any lands nowhere. */
  readonly bounds: Box;
  /** The furthest that any point moves along an axis. */
  readonly furthest: number;
}

function probe(model: LensModel, direction: Direction, box: Box): Probe {
  const lens = new Lens(model);
  let [left, bottom, right, top, furthest] = [Infinity, Infinity, -Infinity, -Infinity, 0];
  for (let row = 0; row <= STEPS; row++) {
    for (let column = 0; column <= STEPS; column++) {
      const x = box[0] + (boxes.width(box) * column) / STEPS;
      const y = box[1] + (boxes.height(box) * row) / STEPS;
      lens[direction](x, y);
      [left, bottom] = [Math.min(left, lens.x), Math.min(bottom, lens.y)];
      [right, top] = [Math.max(right, lens.x), Math.max(top, lens.y)];
      furthest = Math.max(furthest, Math.abs(lens.x - x) || 0, Math.abs(lens.y - y) || 0);
    }
  }
  return { bounds: boxes.enclose([left, bottom, right, top]), furthest };
}

/** The box that an image covers once the lens is taken out or put in, and how far its pixels then come from. */
export function coverage(model: LensModel, direction: Direction, image: Image): { box: Box; reach: number } {
  const { width, height } = image.format;
  const lit = boxes.grow(image.box, 3);
  const surroundings = boxes.grow(boxes.union(lit, boxes.ofFormat(image.format)), width >> 1, height >> 1);
  const { bounds } = probe(model, direction, lit);
  const box = boxes.isEmpty(bounds) ? surroundings : boxes.intersect(bounds, surroundings);

  // The polynomial is smooth right up to a fold, as its inverse is not, so a grid over the straight picture is safe.
  const straight = direction === "undistort" ? box : lit;
  const cell = Math.max(boxes.width(straight), boxes.height(straight)) / STEPS;
  return { box, reach: Math.ceil(probe(model, "distort", straight).furthest + 2 * cell) };
}
