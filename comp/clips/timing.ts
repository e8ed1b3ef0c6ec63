// Where the clip of an op that declares one lies in time.

import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import type { Clip } from "../../sdk/clip.ts";
import type { CompNode } from "../document/document.ts";
import { isNumber } from "../document/json.ts";
import { findOp } from "../document/op-lookup.ts";
import { storedValue } from "../knobs/value.ts";

export type Span = readonly [first: number, last: number];

/** Closer than this to a whole frame is rounding. */
const TOLERANCE = 1e-6;

/** The values of a clip's knobs. Those that its op lacks change nothing. */
export interface Timing {
  readonly first: number | null;
  readonly last: number | null;
  readonly offset: number;
  readonly speed: number;
}

/** The knobs that a drag of the clip may set. */
export const timingKnobs = ({ first, last, offset, speed }: Clip): string[] =>
  [first, last, offset, speed].filter((knob) => knob !== undefined);

function storedKnob(node: CompNode, op: OpDescription, knob: string | undefined): unknown {
  return knob === undefined ? null : storedValue(node, op, knob);
}

/** The knob that keeps a clip from being dragged: it overrides the others, or is not a plain number. */
export function lockingKnob(node: CompNode, op: OpDescription): string | undefined {
  const clip = op.clip ?? {};
  if (storedKnob(node, op, clip.overriddenBy) !== null) return clip.overriddenBy;
  if (storedKnob(node, op, clip.speed) === 0) return clip.speed;
  return timingKnobs(clip).find((knob) => !isNumber(storedKnob(node, op, knob) ?? 0));
}

/** For a clip that has no locking knob. */
export function timingOf(node: CompNode, op: OpDescription): Timing {
  const read = (field: keyof Timing): number | null => storedKnob(node, op, op.clip?.[field]) as number | null;
  return { first: read("first"), last: read("last"), offset: read("offset") ?? 0, speed: read("speed") ?? 1 };
}

/** The source's frames that are kept. Undefined if they depend on a source that is not known. */
export function keptOf(timing: Timing, source: Span | undefined): Span | undefined {
  const [first, last] = [timing.first ?? source?.[0], timing.last ?? source?.[1]];
  return first === undefined || last === undefined ? undefined : [first, Math.max(first, last)];
}

export function spanOf({ offset, speed }: Timing, [first, last]: Span): Span {
  return [first + offset, first + offset + Math.floor((last - first) / speed + TOLERANCE)];
}

/** An op whose clip has only a speed, and so can stretch the clip above it. The built-in bundle's comes first. */
export const isStretcher = (op: OpDescription | undefined): boolean =>
  op?.clip?.speed !== undefined && timingKnobs(op.clip).length === 1 && op.mainInput !== undefined;

/** Whether it is a clip that brings its own frames, as a reader does. */
export function isFootage(catalog: Catalog, node: CompNode): boolean {
  const op = findOp(catalog, node);
  return op?.clip !== undefined && op.mainInput === undefined;
}
