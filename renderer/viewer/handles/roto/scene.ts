import { nodeAt, own } from "../../../../comp/document/document.ts";
import { isNumber, isObject } from "../../../../comp/document/json.ts";
import { updateKnob } from "../../../../comp/edits/keys.ts";
import { matrices } from "../../../../sdk/imaging/matrix.ts";
import type { XY } from "../../../../sdk/knobs.ts";
import { edit, getCatalog, getComp, knobValue, useSession } from "../../../store/index.ts";
import type { Projection } from "../../camera.ts";
import { moveBy } from "../motion.ts";
import { projectionOf } from "../onward.tsx";
import type { Keying, StoredShape } from "./keying.ts";
import { type Mapping, type Point, ZERO } from "./model.ts";
import { getRoto, type Selection, useRotos } from "./state.ts";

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

const isPair = (value: unknown): value is XY => Array.isArray(value) && value.length === 2 && value.every(isNumber);
const pairOf = (value: unknown): XY => (isPair(value) ? value : ZERO);

const isShapeList = (value: unknown): value is StoredShape[] =>
  Array.isArray(value) &&
  value.every((shape) => isObject(shape) && Array.isArray(shape.points) && shape.points.every(isObject));

export const nameOf = ({ name }: StoredShape, index: number): string =>
  typeof name === "string" && name !== "" ? name : `Shape${index + 1}`;

/** Undefined where the knob is at fault, which its row reports. Nothing may then be edited. */
export function shapesAt({ node, knob }: Target, frame: number = useSession.getState().frame): Shape[] | undefined {
  const shapes = knobValue(node, knob, frame);
  if (!isShapeList(shapes)) return undefined;
  return shapes.map((shape, index) => ({
    name: nameOf(shape, index),
    points: shape.points.map(({ at, in: into, out, feather }) => ({
      at: pairOf(at),
      in: pairOf(into),
      out: pairOf(out),
      feather: pairOf(feather),
    })),
    isAlive: !isPair(shape.lifetime) || (frame >= shape.lifetime[0] && frame <= shape.lifetime[1]),
  }));
}

export function storedShapes({ node, knob }: Target): readonly StoredShape[] {
  const stored = own(nodeAt(getComp(), node)?.knobs, knob);
  return isShapeList(stored) ? stored : [];
}

export function storeShapes(target: Target, verb: string, shapes: readonly StoredShape[]): void {
  if (!shapesAt(target)) return;
  edit(`${verb} in ${target.node}`, (comp) => updateKnob(comp, getCatalog(), target, () => shapes));
}

export const keying = (): Keying => (useRotos.getState().isAutoKeyed ? useSession.getState().frame : null);

/** Without what an undo has since taken away. */
export function selectionIn(
  shapes: readonly { readonly points: readonly unknown[] }[],
  selection: Selection,
): Selection {
  const left = [...selection].filter(([shape]) => shape < shapes.length);
  return new Map(left.map(([shape, points]) => [shape, points.filter((at) => at < shapes[shape]!.points.length)]));
}

export const selectionOf = (target: Target): Selection =>
  selectionIn(storedShapes(target), getRoto(target.node).selection);

export const hasPoints = (selection: Selection): boolean => [...selection.values()].some(({ length }) => length > 0);

/** Maps between the shapes' own space and the screen. */
export interface Lens {
  readonly toScreen: Mapping;
  readonly toShape: Mapping;
  readonly hasPerspective: boolean;
}

export function lensOf(node: string, projection: Projection = projectionOf(node)): Lens {
  const matrix = getRoto(node).matrix ?? matrices.identity;
  const inverse = matrices.invert(matrix) ?? matrices.identity;
  return {
    toScreen: (place) => projection.toScreen(moveBy(matrix, place)),
    toShape: (place) => moveBy(inverse, projection.toImage(place)),
    hasPerspective: projection.hasPerspective || matrix[6] !== 0 || matrix[7] !== 0,
  };
}
