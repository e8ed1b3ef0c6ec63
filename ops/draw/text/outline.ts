import type { Font } from "harfbuzzjs";
import type { Outline } from "./ink.ts";

/** How far a side may stray from the curve, in pixels. */
const TOLERANCE = 0.02;

/** The point at `t` on a Bézier curve of any degree, given as pairs of x and y. */
function pointAt(controls: readonly number[], t: number): readonly number[] {
  if (controls.length === 2) return controls;
  return pointAt(
    controls.slice(2).map((value, index) => controls[index]! * (1 - t) + value * t),
    t,
  );
}

/** Wang's bound on the sides that keep a curve within `tolerance`. */
function sidesFor(controls: readonly number[], tolerance: number): number {
  const degree = controls.length / 2 - 1;
  const bends = controls.slice(4).map((value, index) => Math.abs(value - 2 * controls[index + 2]! + controls[index]!));
  return Math.max(
    1,
    Math.ceil(Math.sqrt((degree * (degree - 1) * Math.SQRT2 * Math.max(0, ...bends)) / 8 / tolerance)),
  );
}

/** A glyph as one polygon. Each contour is reached from the first point and left for it, which encloses nothing. */
export function outlineOf(font: Font, glyph: number, unitsPerEm: number, pixelsPerEm: number): Outline | undefined {
  const points: number[] = [];
  let start: readonly number[] = [];
  for (const { type, values } of font.glyphToJson(glyph)) {
    const ems = values.map((value) => value / unitsPerEm);
    if (type === "Z") {
      points.push(...start, ...points.slice(0, 2));
    } else if (type === "M") {
      start = ems;
      points.push(...start);
    } else {
      const controls = [...points.slice(-2), ...ems];
      const sides = sidesFor(controls, TOLERANCE / pixelsPerEm);
      for (let side = 1; side <= sides; side++) points.push(...pointAt(controls, side / sides));
    }
  }
  if (points.length === 0) return undefined;
  const extreme = (axis: number, pick: (a: number, b: number) => number): number =>
    points.reduce((most, value, index) => (index % 2 === axis ? pick(most, value) : most), points[axis]!);
  const box = [extreme(0, Math.min), extreme(1, Math.min), extreme(0, Math.max), extreme(1, Math.max)] as const;
  return { polygon: Float64Array.from(points), box };
}
