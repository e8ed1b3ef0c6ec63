// Between stored strokes, which lie at the reference frame, and the screen.

import { type Matrix, matrices, type XY } from "bipack/sdk";
import {
  compSettings,
  frameOf,
  inputOf,
  knobValue,
  nodeInfo,
  type Projection,
  projectionOf,
  useComp,
  useMotion,
} from "bipack/ui";
import { useLayoutEffect } from "react";
import { LIMITS, type Stroke } from "./format.ts";
import { affineAt, pathThrough, placeOf, scaleAt } from "./geometry.ts";
import { getPaint, setPaint } from "./state.ts";

const RING_CORNERS = 48;

/** From stored points to the node's pixels at a frame. Undefined until a wired motion has arrived. */
export function useMatrixAt(node: string, frame: number): Matrix | undefined {
  const [source, reference] = useComp(() => [inputOf(node, "motion"), knobValue(node, "reference_frame")] as const);
  return useMotion(source, typeof reference === "number" ? reference : undefined, frame);
}

/** Keeps the node's `matrix` up with the frame that is shown. */
export function useStrokeMotion(node: string): void {
  const frame = useComp(() => frameOf(node));
  const matrix = useMatrixAt(node, frame) ?? null;
  useLayoutEffect(() => setPaint(node, { matrix }), [node, matrix]);
}

export const lensOf = (node: string, projection: Projection = projectionOf(node)): Projection =>
  projection.through(getPaint(node).matrix ?? matrices.identity);

export const lineOnScreen = ({ points }: Pick<Stroke, "points">, lens: Projection): XY[] =>
  points.map((point) => lens.toScreen(placeOf(point)));

/** A brush of size 1, which is a pixel's shorter side, is this many pixels across and up. */
function unitOf(node: string): XY {
  const { pixelAspect } = nodeInfo(node).image?.format ?? compSettings().format;
  return [Math.min(1, 1 / pixelAspect), Math.min(1, pixelAspect)];
}

/** The screen's pixels to one unit of a brush's size, at a place that `lens` maps. */
export function brushScale(node: string, lens: Projection, at: XY): number {
  const [across, up] = unitOf(node);
  return scaleAt(lens.toScreen, at) * Math.sqrt(across * up);
}

/** The motion scales a stroke. This is the size to store, so that it has `size` at a place on the screen. */
export function storedSize(node: string, size: number, place: XY, projection: Projection = projectionOf(node)): number {
  const [moved, still] = [lensOf(node, projection), projection].map((each) =>
    scaleAt(each.toScreen, each.toImage(place)),
  );
  return Math.min(LIMITS.size, Number((size / (moved! / still! || 1)).toPrecision(4)));
}

/** The outline of a brush of this size, as the motion turns and stretches it around a place at the reference frame. */
export function ringOf(node: string, lens: Projection, at: XY, size: number): string {
  const [[across, up], [a, b, c, d], [x, y]] = [unitOf(node), affineAt(lens.toScreen, at), lens.toScreen(at)];
  const corners = Array.from({ length: RING_CORNERS }, (_, corner): XY => {
    const angle = (2 * Math.PI * corner) / RING_CORNERS;
    const [u, v] = [(size / 2) * across * Math.cos(angle), (size / 2) * up * Math.sin(angle)];
    return [x + a * u + c * v, y + b * u + d * v];
  });
  return `${pathThrough(corners)}Z`;
}
