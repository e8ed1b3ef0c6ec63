import { z } from "zod";
import type { AtFrame } from "../data-type.ts";
import { builtInType } from "./built-in.ts";

function makeSchema() {
  const n = z.number();
  const xy = z.tuple([n, n]).readonly();

  const point = z.object({
    at: xy,
    /** The tangents, measured from `at`. */
    in: xy,
    out: xy,
    /** From `at` to the feather's outline, and how that outline's tangents differ from `in` and `out`. */
    feather: xy,
    featherIn: xy,
    featherOut: xy,
    /** How wide an open shape's line is here. It is 0 in a closed shape. */
    width: n,
  });

  const shape = z.object({
    name: z.string(),
    /** A cubic Bézier, whatever kind of spline was drawn. There is one for each point that the artist set. */
    points: z.array(point),
    /** Takes the curve to the picture's pixels. Under perspective, find places on the curve first, and then move them. */
    matrix: z.tuple([n, n, n, n, n, n, n, n, n]).readonly(),
    open: z.boolean(),
    /** Falloff all round, in the picture's pixels: outwards, or inwards if negative. */
    feather: n,
    opacity: n,
    color: z.tuple([n, n, n, n]).readonly(),
    // biome-ignore format: a list.
    operation: z.enum([
    "over", "stencil", "mask", "max", "min", "plus", "from", "minus", "multiply", "difference", "xor",
  ]),
    invert: z.boolean(),
  });

  /** It holds the shapes from index `start` up to, but without, `end`. Its opacity mixes their result with what was there. */
  const layer = z.object({ name: z.string(), start: n, end: n, opacity: n });

  const moment = { shapes: z.array(shape), layers: z.array(layer) };
  return z.object({ frames: z.array(z.object({ frame: n, ...moment })) });
}

export type Shapes = z.infer<ReturnType<typeof makeSchema>>;

/** The shapes that show at one time, the lowest first. A layer is listed before those inside it. */
export type ShapesMoment = Omit<Shapes["frames"][number], "frame">;

/** All that cannot be blended. */
const structureOf = ({ shapes, layers }: ShapesMoment): string =>
  JSON.stringify([
    shapes.map(({ name, points, open, operation, invert }) => [name, points.length, open, operation, invert]),
    layers.map(({ name, start, end }) => [name, start, end]),
  ]);

function blend<T>(from: T, to: T, share: number): T {
  if (typeof from === "number") return (from + share * ((to as number) - from)) as T;
  if (typeof from !== "object" || from === null) return from;
  if (Array.isArray(from)) return from.map((item, at) => blend(item, (to as unknown[])[at], share)) as T;
  return Object.fromEntries(Object.entries(from).map(([key, item]) => [key, blend(item, Object(to)[key], share)])) as T;
}

function between(before: AtFrame<ShapesMoment>, after: AtFrame<ShapesMoment>, frame: number): ShapesMoment | undefined {
  if (structureOf(before.moment) !== structureOf(after.moment)) return undefined;
  return blend(before.moment, after.moment, (frame - before.frame) / (after.frame - before.frame));
}

/** Splines in the picture, as a Roto gives them. At one time it is a `ShapesMoment`. */
export const Shapes = builtInType<Shapes, ShapesMoment>(makeSchema, {
  id: "bipack.Shapes",
  version: 1,
  doc:
    "For each frame, in rising order, the shapes that show, the lowest first, and their layers. " +
    "Each is a cubic Bézier, with the 3×3 matrix that takes it to the picture's pixels.",
  timeline: {
    split: ({ frames }) => frames.map(({ frame, shapes, layers }) => ({ frame, moment: { shapes, layers } })),
    join: (moments) => ({ frames: moments.map(({ frame, moment }) => ({ frame, ...moment })) }),
    between,
  },
});
