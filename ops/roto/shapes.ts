// Roto's `shapes` knob: a list of shapes and layers, the lowest first. In a comp, any number may be a curve or an
// expression. Places are in pixels, with y up.

import { type Matrix, type XY, z } from "bipack/sdk";
import { OPERATIONS, type Operation } from "./operations.ts";

/** The ports that shapes can follow, each with the knob of its reference frame. */
export const MOTIONS = {
  motion: "reference_frame",
  motion2: "reference_frame2",
  motion3: "reference_frame3",
  motion4: "reference_frame4",
  motion5: "reference_frame5",
  motion6: "reference_frame6",
  motion7: "reference_frame7",
  motion8: "reference_frame8",
} as const;

export type MotionPort = keyof typeof MOTIONS;

const n = z.number();
const pair: z.ZodType<XY> = z.tuple([n, n]);
const matrix: z.ZodType<Matrix> = z.tuple([n, n, n, n, n, n, n, n, n]);
/** A curve gives a number, and any but 0 is true. */
const flag = z.union([z.boolean(), n]);

const point = z.strictObject({
  /** On a Bézier's outline, or a control point of a B-spline. */
  at: pair,
  /** A Bézier's tangents, measured from `at`. A B-spline has no use for them. */
  in: pair.optional(),
  out: pair.optional(),
  /** From `at` to the feather's outline. An open spline has no use for it. */
  feather: pair.optional(),
  /** How the tangents of a Bézier's feather differ from `in` and `out`. */
  featherIn: pair.optional(),
  featherOut: pair.optional(),
  /** How hard a B-spline is pulled to this point: from 0, the default, to 1 for a corner on it. */
  cusp: n.optional(),
  /** Multiplies an open spline's `width` here. 1 by default. */
  width: n.optional(),
});

/** As the Transform op: it scales, skews and turns about `center`, and moves. `matrix` comes last. */
const transform = z.strictObject({
  /** [0, 0] by default. */
  translate: pair.optional(),
  /** In degrees anticlockwise, honouring the pixel aspect. */
  rotate: n.optional(),
  /** [1, 1] by default. */
  scale: pair.optional(),
  /** What is added to x for each unit of y, and then to y for each unit of x. */
  skew: pair.optional(),
  /** [0, 0] by default. */
  center: pair.optional(),
  /** Three rows of three, which take (x, y, 1) to (x′w, y′w, w). */
  matrix: matrix.optional(),
});

const ofShapeOrLayer = {
  name: z.string().optional(),
  /** True by default. What is hidden is not drawn, and nor is anything inside it. */
  visible: flag.optional(),
  /** The viewer's tool leaves it alone, with all that is inside it. It changes no pixel. */
  locked: z.boolean().optional(),
  /** 1 by default. It multiplies a shape's matte, and mixes a layer's result with what lay under the layer. */
  opacity: n.optional(),
  /** The first and last frame at which it shows, both included. By default it always does. */
  lifetime: pair.optional(),
  /** A shape's own comes first, then those of its layers from the inside out, and then its motion. */
  transform: transform.optional(),
  /** The port that it follows, in place of the one that its layer follows. At the top, that is `motion`. */
  motion: z.enum([...(Object.keys(MOTIONS) as MotionPort[]), "none"]).optional(),
};

const shape = z.strictObject({
  /** `bezier` by default. A `bspline` is uniform and cubic, and an open one reaches its first and last points. */
  type: z.enum(["bezier", "bspline"]).optional(),
  ...ofShapeOrLayer,
  points: z.array(point),
  /** Draws a line with round ends through the points, and not the area inside them. */
  open: z.boolean().optional(),
  /** Of that line, 10 by default. Transforms and motions scale it. */
  width: n.optional(),
  /** Falloff all round: outwards, or inwards if negative. Nothing scales it. */
  feather: n.optional(),
  /** What R, G, B and A become inside it, all 1 by default. Any other channel takes A's value. */
  color: z.tuple([n, n, n, n.optional()]).optional(),
  /** Merge's, with the shape as A. `over` by default. */
  operation: z.enum(Object.keys(OPERATIONS) as Operation[]).optional(),
  /** Fills all but the shape. */
  invert: flag.optional(),
});

const layer = z.strictObject({
  type: z.literal("layer"),
  ...ofShapeOrLayer,
  /** Shapes and further layers, the lowest first. */
  get shapes(): z.ZodType<Item[]> {
    return shapesSchema;
  },
});

export type Point = z.infer<typeof point>;
export type Transform = z.infer<typeof transform>;
export type Shape = z.infer<typeof shape>;
export interface Layer extends Pick<Shape, keyof typeof ofShapeOrLayer> {
  type: "layer";
  shapes: Item[];
}
export type Item = Shape | Layer;

export const shapesSchema: z.ZodType<Item[]> = z.array(z.discriminatedUnion("type", [shape, z.lazy(() => layer)]));
