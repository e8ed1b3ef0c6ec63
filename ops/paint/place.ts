import { type Box, boxes, immutable, type Matrix, matrices, type XY } from "bipack/sdk";
import { footprintOf } from "./footprint.ts";
import type { Mark, Source, Tip } from "./mark.ts";
import { dabRadiusOf } from "./smear.ts";
import { DEFAULT_BRUSH, LIMITS, type Stroke } from "./strokes.ts";
import { thinned } from "./thin.ts";

/** How the reference frame lies in the pixels that are drawn. */
export interface Pose {
  readonly matrix: Matrix;
  /** A brush of size 1 is this many of the reference frame's pixels across and up. */
  readonly unit: XY;
  /** Nothing is drawn beyond this. */
  readonly bounds: Box;
}

/** A picture that strokes copy from, and how the reference frame lies in it. */
export interface Origin {
  readonly name: string;
  readonly matrix: Matrix;
  readonly bounds: Box;
}

/** A motion's rounding must not turn an exact copy into a filtered one. */
const NEARLY_WHOLE = 1e-4;

const depthAt = (m: Matrix, x: number, y: number): number => m[6] * x + m[7] * y + m[8];

const determinantOf = ([a, b, c, d, e, f, g, h, i]: Matrix): number =>
  a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);

/** The brush's shape at one point of the reference frame. */
function tipAt({ matrix: m, unit }: Pose, x: number, y: number): Tip {
  const depth = depthAt(m, x, y);
  const across = (m[0] * x + m[1] * y + m[2]) / depth;
  const up = (m[3] * x + m[4] * y + m[5]) / depth;
  const [a, b] = [(m[0] - across * m[6]) * unit[0], (m[1] - across * m[7]) * unit[1]];
  const [c, d] = [(m[3] - up * m[6]) * unit[0], (m[4] - up * m[7]) * unit[1]];
  const scale = Math.sqrt(Math.abs(a * d - b * c));
  return {
    toRound: [d / scale, -b / scale, -c / scale, a / scale],
    reach: [Math.hypot(a, b) / scale, Math.hypot(c, d) / scale],
  };
}

/** Undefined if a point lies beyond the horizon, or so near it that it has no useful place. */
function pathOf(stroke: Stroke, { matrix: m, unit }: Pose): Float32Array | undefined {
  const { points, size = DEFAULT_BRUSH.size, opacity = DEFAULT_BRUSH.opacity } = stroke;
  const { pressure = DEFAULT_BRUSH.pressure } = stroke;
  const scalesSize = pressure === "both" || pressure === "size";
  const scalesOpacity = pressure === "both" || pressure === "opacity";
  const areaScale = Math.abs(determinantOf(m)) * unit[0] * unit[1];
  const path = new Float32Array(4 * points.length);
  for (let index = 0; index < points.length; index++) {
    const point = points[index]!;
    const force = point[2] ?? 1;
    const depth = depthAt(m, point[0], point[1]);
    const x = (m[0] * point[0] + m[1] * point[1] + m[2]) / depth;
    const y = (m[3] * point[0] + m[4] * point[1] + m[5]) / depth;
    const radius = (size / 2) * Math.sqrt(areaScale / (depth * depth * depth));
    if (!(Math.max(Math.abs(x), Math.abs(y), radius) <= 16 * LIMITS.coordinate)) return undefined;
    path[4 * index] = x;
    path[4 * index + 1] = y;
    path[4 * index + 2] = scalesSize ? radius * force : radius;
    path[4 * index + 3] = scalesOpacity ? opacity * force : opacity;
  }
  return path;
}

/** The matrix's move, if within `box` it only moves by whole pixels. */
function wholeShiftOf(m: Matrix, box: Box): XY | undefined {
  let shift: XY | undefined;
  for (let corner = 0; corner < 4; corner++) {
    const x = box[corner & 1 ? 2 : 0];
    const y = box[corner & 2 ? 3 : 1];
    const dx = (m[0] * x + m[1] * y + m[2]) / depthAt(m, x, y) - x;
    const dy = (m[3] * x + m[4] * y + m[5]) / depthAt(m, x, y) - y;
    shift ??= [Math.round(dx) | 0, Math.round(dy) | 0];
    if (!(Math.abs(dx - shift[0]) + Math.abs(dy - shift[1]) < NEARLY_WHOLE)) return undefined;
  }
  return shift;
}

/** A pixel goes back to the reference frame, moves by the offset there, and goes on to the source's frame. */
function sourceOf(stroke: Stroke, pose: Pose, { name, bounds, matrix: toOrigin }: Origin, box: Box): Source {
  const offset = (stroke.tool !== "erase" && stroke.offset) || DEFAULT_BRUSH.offset;
  const matrix = matrices.chain(matrices.invert(pose.matrix)!, matrices.move(offset[0], offset[1]), toOrigin);
  return { name, bounds, matrix, shift: wholeShiftOf(matrix, box) };
}

/** Where a stroke lies under a pose, whose matrix must have an inverse. Undefined if it draws nothing there. */
export function place(stroke: Stroke, pose: Pose, origin: Origin | undefined): Mark | undefined {
  const { tool = DEFAULT_BRUSH.tool, hardness = DEFAULT_BRUSH.hardness, strength = DEFAULT_BRUSH.strength } = stroke;
  const { points, color = DEFAULT_BRUSH.color } = stroke;
  const everyPoint = pathOf(stroke, pose);
  if (!everyPoint?.length) return undefined;
  const path = thinned(everyPoint, hardness);
  let radius = 0;
  for (let at = 2; at < path.length; at += 4) radius = Math.max(radius, path[at]!);

  const tip = tipAt(pose, points[0]![0], points[0]![1]);
  // The edge is smoothed half a pixel outward. A heal reads the ring of pixels around it, and a dab lands on a pixel.
  const reach = tool === "smear" ? dabRadiusOf(radius) : radius + 0.5;
  const { box, spans, area } = footprintOf(path, reach * tip.reach[0] + 1.5, reach * tip.reach[1] + 1.5, pose.bounds);
  if (radius === 0 || boxes.isEmpty(box)) return undefined;
  const source = origin && sourceOf(stroke, pose, origin, box);
  const rgba = [color[0], color[1], color[2], color[3] ?? 1];
  return immutable({ tool, path, tip, hardness, radius, color: rgba, strength, source, box, spans, area });
}
