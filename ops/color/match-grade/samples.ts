// Takes a small grid of a picture's pixels. They are not filtered, since a grade of a mean is not the mean of a grade.
import { boxes, type Format, type Image, matrices, type PixelFunction, warp } from "bipack/sdk";

/** One picture's samples, row by row. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  /** R, G and B. NaN where a pixel is not to be used. */
  readonly colours: readonly Float32Array[];
  /** A filtered brightness, in which shapes are recognised. */
  readonly shapes: Float32Array;
}

export type Side = "in" | "target";

const LONGER_SIDE = 480;
const SOLID = 0.99;
const PARTS = ["R", "G", "B", "A", "shapes"];

export const SAMPLED = ["in", "target"].flatMap((side) => PARTS.map((part) => `${side}.${part}`));

const brightness: PixelFunction = ({ in: { r, g, b } }) => {
  const root = r.add(g).add(b).sqrt();
  return { shapes: root.lt(Infinity).select(root, 0) };
};

function gridOf({ width, height }: Format): Format {
  const scale = Math.min(1, LONGER_SIDE / Math.max(width, height));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale), pixelAspect: 1 };
}

/** Both pictures on one grid, whatever their formats, in the channels `SAMPLED`. */
export function sampleBoth(images: Readonly<Record<Side, Image>>): Image {
  const format = gridOf(images.in.format);
  const sources = Object.entries(images).flatMap(([side, image]) => {
    const moves = [matrices.scale(format.width / image.format.width, format.height / image.format.height)];
    const solid = image.shuffle(image.channels.includes("A") ? {} : { A: 1 });
    const points = warp(solid, { matrices: moves, format, filter: "impulse" });
    const shapes = warp(image.map(brightness, undefined), { matrices: moves, format, filter: "linear" });
    return PARTS.map((part) => [`${side}.${part}`, [part === "shapes" ? shapes : points, part] as const]);
  });
  return images.in.shuffle(Object.fromEntries(sources)).with({ format, box: boxes.ofFormat(format) });
}

/** `strips` hold the planes of `SAMPLED`, from the top down. */
export function samplesOf(side: Side, { width, height }: Format, strips: readonly Float32Array[][]): Samples {
  const [red, green, blue, alpha, shapes] = PARTS.map((part) => {
    const whole = new Float32Array(width * height);
    let start = whole.length;
    for (const planes of strips) {
      const plane = planes[SAMPLED.indexOf(`${side}.${part}`)]!;
      start -= plane.length;
      whole.set(plane, start);
    }
    return whole;
  });
  // An alpha that is nowhere solid is no matte, as with a plate whose alpha is empty.
  const isMatted = alpha!.some((value) => value >= SOLID);
  const colours = [red!, green!, blue!].map((plane) =>
    plane.map((value, index) => (Number.isFinite(value) && (!isMatted || alpha![index]! >= SOLID) ? value : NaN)),
  );
  return { width, height, colours, shapes: shapes! };
}
