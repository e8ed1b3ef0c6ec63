import { type Bezier, type Box, beziers, type Matrix, type XY, xy } from "bipack/sdk";
import { type Control, controlOf } from "../control.ts";
import { bySide, type Sides } from "../sides.ts";
import { isOpen, type Pair, withTangents } from "./pairs.ts";

/** A pair of curves, as many pins in a row. The warp is made to fit all of them, by as few as it takes. */
export interface Strand {
  readonly name: string;
  readonly controls: readonly Control[];
  /** The indexes of those that the fit starts with. The first and the last are among them. */
  readonly chosen: readonly number[];
}

/** In pixels. */
const SPACING = 4;
const STEPS = { least: 8, most: 128 };

const lengthOf = (curve: Bezier): number =>
  curve.slice(1).reduce((sum, place, before) => sum + xy.lengthOf(xy.minus(place, curve[before]!)), 0);

/** It is a power of 2, so that a curve which grows keeps its samples and only gains more. */
const stepsAlong = (length: number): number =>
  Math.min(STEPS.most, Math.max(STEPS.least, 2 ** Math.ceil(Math.log2(length / SPACING))));

export function strandOf(pair: Pair, name: string, motions: Sides<Matrix>): Strand {
  const points = { source: pair.source, target: pair.target ?? pair.source };
  const curves = bySide((side) => beziers.curvesOf(withTangents(points[side]), isOpen(pair)));
  const controls = [controlOf(points.source[0]!.at, points.target[0]!.at, motions)];
  const chosen = [0];
  for (const [index, source] of curves.source.entries()) {
    const target = curves.target[index]!;
    const steps = stepsAlong(Math.max(lengthOf(source), lengthOf(target)));
    for (let step = 1; step <= steps; step++) {
      if (step % (steps / 2) === 0) chosen.push(controls.length);
      controls.push(controlOf(beziers.placeOn(source, step / steps), beziers.placeOn(target, step / steps), motions));
    }
  }
  return { name, controls, chosen };
}

/** A pair that holds the edges of a box still. Its tangents make its samples even. */
export function edgesOf([x, y, r, t]: Box): Pair {
  const corners: XY[] = [
    [x, y],
    [r, y],
    [r, t],
    [x, t],
  ];
  const towards = (from: number, to: number): XY => xy.times(xy.minus(corners.at(to % 4)!, corners[from]!), 1 / 3);
  return {
    source: corners.map((at, index) => ({ at, in: towards(index, index - 1), out: towards(index, index + 1) })),
  };
}
