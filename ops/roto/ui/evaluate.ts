// The page does not apply the knob's schema, so a field of the wrong form is read as its default.

import { type Color, type Matrix, matrices, type XY } from "bipack/sdk";
import { shows } from "../items.ts";
import type { Transform } from "../shapes.ts";
import { bezierOf, DEFAULT_WIDTH } from "../spline.ts";
import { matrixOf, NO_TRANSFORM } from "../transform.ts";
import { type Knot, type Point, ZERO } from "./model.ts";
import { pointsOf, type Row, type StoredItem } from "./tree.ts";

/** What a layer hands on to all that it holds. */
export interface Space {
  /** Its own transform and those of the layers around it, as one. */
  readonly matrix: Matrix;
  /** The port whose motion comes after that, or `none`. */
  readonly port: string;
}

export const TOP_SPACE: Space = { matrix: matrices.identity, port: "motion" };

/** A shape or a layer at one frame. A layer has no points. */
export interface Shape extends Space, Pick<Row, "name" | "isLayer" | "depth"> {
  readonly points: readonly Point[];
  readonly isBSpline: boolean;
  readonly isOpen: boolean;
  /** By its own fields and those of the layers around it. */
  readonly isShown: boolean;
  readonly isLocked: boolean;
  readonly transform: Required<Transform>;
  /** The transforms of the layers around it, as one. */
  readonly outer: Matrix;
  readonly opacity: number;
  readonly feather: number;
  readonly width: number;
  readonly color: Color;
  readonly lifetime: XY | null;
  /** Its own fields, whatever the layers around it say. */
  readonly visible: boolean;
  readonly invert: boolean;
}

/** `value` if it is a number, or a list of numbers, as `fallback` is. */
function like<T>(value: unknown, fallback: T): T {
  const fits = Array.isArray(fallback)
    ? Array.isArray(value) && value.length === fallback.length && value.every(Number.isFinite)
    : Number.isFinite(value);
  return fits ? (value as T) : fallback;
}

function transformOf(stored: unknown): Required<Transform> {
  const fields = Object.entries(NO_TRANSFORM).map(([field, fallback]) => [
    field,
    like(Object(stored)[field], fallback),
  ]);
  return Object.fromEntries(fields);
}

/** The space inside an item, given the one around it. */
export const spaceIn = (around: Space, own: Matrix, { motion }: StoredItem): Space => ({
  matrix: matrices.chain(own, around.matrix),
  port: typeof motion === "string" ? motion : around.port,
});

/** `rows` hold plain numbers. Without `takesAll`, fields beyond those of a closed Bézier are the op's own affair. */
export function evaluated(rows: readonly Row[], frame: number, pixelAspect: number, takesAll: boolean): Shape[] {
  const path: Shape[] = [];
  return rows.map((row) => {
    const { item, name, isLayer, depth } = row;
    const [more, layer] = [takesAll ? item : {}, path[depth - 1]];
    const transform = more.transform ? transformOf(more.transform) : NO_TRANSFORM;
    const own = more.transform ? matrixOf(transform, pixelAspect) : matrices.identity;
    const lifetime = like(item.lifetime, ZERO) === ZERO ? null : (item.lifetime as XY);
    const visible = Boolean(more.visible ?? true);
    path[depth] = {
      name,
      isLayer,
      depth,
      points: pointsOf(row).map((point) => ({
        at: like(point.at, ZERO),
        in: like(point.in, ZERO),
        out: like(point.out, ZERO),
        feather: like(point.feather, ZERO),
        featherIn: like(point.featherIn, ZERO),
        featherOut: like(point.featherOut, ZERO),
        cusp: like(point.cusp, 0),
        width: like(point.width, 1),
      })),
      isBSpline: more.type === "bspline",
      isOpen: more.open === true,
      isShown: (layer?.isShown ?? true) && shows({ visible, lifetime: lifetime ?? undefined }, frame),
      isLocked: (layer?.isLocked ?? false) || more.locked === true,
      transform,
      outer: (layer ?? TOP_SPACE).matrix,
      ...spaceIn(layer ?? TOP_SPACE, own, more),
      opacity: like(item.opacity, 1),
      feather: like(item.feather, 0),
      width: like(more.width, DEFAULT_WIDTH),
      color: [0, 1, 2, 3].map((part) => like(Object(more.color)[part], 1)) as unknown as Color,
      lifetime,
      visible,
      invert: Boolean(item.invert),
    };
    return path[depth];
  });
}

/** Whether the pointer can take hold of it in the viewer. */
export const isInReach = ({ isLayer, isShown, isLocked }: Shape): boolean => isShown && !isLocked && !isLayer;

/** The Bézier that it draws. */
export const outlineOf = ({ points, isBSpline, isOpen }: Shape): Knot[] =>
  bezierOf({ points, type: isBSpline ? "bspline" : "bezier", open: isOpen });
