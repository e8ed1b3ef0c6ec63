import { matrices, type XY } from "bipack/sdk";
import { frameOf, knobValue, type Projection, projectionOf, storedKnob, storeKnob, undoStep } from "bipack/ui";
import type { Keying, StoredShape } from "./keying.ts";
import { type Point, ZERO } from "./model.ts";
import { getRoto, preferences } from "./state.ts";

/** A knob that holds shapes. */
export interface Target {
  readonly node: string;
  readonly knob: string;
}

/** A shape at one frame. */
export interface Shape {
  readonly name: string;
  readonly points: readonly Point[];
  readonly isAlive: boolean;
}

const isPair = (value: unknown): value is XY =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
const pairOf = (value: unknown): XY => (isPair(value) ? value : ZERO);

export const isShapeList = (value: unknown): value is StoredShape[] =>
  Array.isArray(value) &&
  value.every(
    (shape) => Array.isArray(shape?.points) && shape.points.every((point: unknown) => point instanceof Object),
  );

export const nameOf = ({ name }: { readonly name?: unknown }, index: number): string =>
  typeof name === "string" && name !== "" ? name : `Shape${index + 1}`;

/** Undefined where the knob is at fault, which its row reports. Nothing may then be edited. */
export function shapesAt({ node, knob }: Target, frame: number = frameOf(node)): Shape[] | undefined {
  const shapes = knobValue(node, knob, frame);
  if (!isShapeList(shapes)) return undefined;
  return shapes.map((shape, index) => ({
    name: nameOf(shape, index),
    points: shape.points.map(({ at, in: into, out, feather, featherIn, featherOut }) => ({
      at: pairOf(at),
      in: pairOf(into),
      out: pairOf(out),
      feather: pairOf(feather),
      featherIn: pairOf(featherIn),
      featherOut: pairOf(featherOut),
    })),
    isAlive:
      !isPair(shape.lifetime) || (Math.round(frame) >= shape.lifetime[0] && Math.round(frame) <= shape.lifetime[1]),
  }));
}

export function storedShapes({ node, knob }: Target): readonly StoredShape[] {
  const stored = storedKnob(node, knob);
  return isShapeList(stored) ? stored : [];
}

export function storeShapes(target: Target, verb: string, shapes: readonly StoredShape[]): void {
  if (!shapesAt(target)) return;
  undoStep(`${verb} in ${target.node}`, () => storeKnob(target.node, target.knob, shapes));
}

export const keying = ({ node }: Target): Keying => (preferences.get().isAutoKeyed ? frameOf(node) : null);

/** Maps between the shapes' own space, which a motion may have moved, and the screen. */
export const lensOf = (node: string, projection: Projection = projectionOf(node)): Projection =>
  projection.through(getRoto(node).matrix ?? matrices.identity);
