import {
  compSettings,
  frameOf,
  type HandleOf,
  knobValue,
  nodeInfo,
  storedKnob,
  storeKnob,
  type ToolProps,
  undoStep,
} from "bipack/ui";
import { evaluated, type Shape } from "./evaluate.ts";
import type { Keying } from "./keying.ts";
import { preferences } from "./state.ts";
import { itemsOf, type Row, rowsOf } from "./tree.ts";

/** A node, and its handle that names a knob of shapes. */
export type Target = ToolProps<HandleOf<"shapes">>;

/** Whether the knob takes layers, B-splines, open splines, colours and transforms, or only closed Béziers. */
export const takesAll = ({ handle }: Target): boolean => handle.version === 2;

export const pixelAspectOf = (node: string): number => (nodeInfo(node).image ?? compSettings()).format.pixelAspect;

/** The parts of the tool all read the same values at each step of a drag, and a shot's roto has many points. */
const lastRead = new WeakMap<object, { readonly context: string; readonly shapes: readonly Shape[] | undefined }>();

/** One for each row. Undefined where the knob is at fault, which its row reports. Nothing may then be edited. */
export function shapesAt(target: Target, frame: number = frameOf(target.node)): readonly Shape[] | undefined {
  const value = knobValue(target.node, target.handle.shapes, frame);
  if (!Array.isArray(value)) return undefined;
  const context = [frame, pixelAspectOf(target.node), takesAll(target)] as const;
  if (lastRead.get(value)?.context !== String(context)) {
    const rows = rowsOf(value, takesAll(target));
    lastRead.set(value, { context: String(context), shapes: rows && evaluated(rows, ...context) });
  }
  return lastRead.get(value)!.shapes;
}

export const storedRows = (target: Target): readonly Row[] =>
  rowsOf(storedKnob(target.node, target.handle.shapes), takesAll(target)) ?? [];

/** Whether the next shape to be drawn decides the reference frame. */
export const awaitsReference = (target: Target): boolean =>
  target.handle.follows === "self" && storedRows(target).length === 0;

export function storeRows(target: Target, verb: string, rows: readonly Row[]): void {
  const { node, handle } = target;
  if (!shapesAt(target)) return;
  undoStep(`${verb} in ${node}`, () => {
    if (handle.reference && awaitsReference(target)) storeKnob(node, handle.reference, Math.round(frameOf(node)));
    storeKnob(node, handle.shapes, itemsOf(rows));
  });
}

export function keying({ node, handle }: Target): Keying {
  const { isAutoKeyed, ripple, range } = preferences.get();
  const frame = frameOf(node);
  const ranges = {
    off: undefined,
    all: [-Infinity, Infinity],
    after: [frame, Infinity],
    before: [-Infinity, frame],
    range,
  } as const;
  return isAutoKeyed && handle.follows !== "self" ? { frame, ripple: ranges[ripple] } : null;
}
