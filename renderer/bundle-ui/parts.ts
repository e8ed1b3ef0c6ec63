// The tools, controls and views that bundles have added, and which of them serves a node.

import type { ComponentType } from "react";
import { create } from "zustand";
import { CORE_BUNDLE, type OpDescription, type TypeDescription } from "../../sdk/catalog.ts";
import type { Handle } from "../../sdk/handles.ts";
import type { ControlProps, ToolParts, ViewProps } from "../../sdk/ui/index.ts";

/** One tool, control or view: the unit that is turned off when it throws. */
export interface Part {
  /** It differs from one load of the bundle to the next. */
  readonly id: string;
  readonly bundle: string;
  /** Such as `tool for Roto`. */
  readonly title: string;
}

/** A part is for one op, or for a kind of handle. */
interface Aimed extends Part {
  readonly op?: string;
  readonly handle?: Handle["kind"];
}

export interface Tool extends Aimed, ToolParts<Handle | undefined> {}

export interface Control extends Aimed {
  readonly knob?: string;
  readonly field?: string;
  readonly Control: ComponentType<ControlProps<Handle | undefined>>;
}

export interface View extends Part {
  readonly type: string;
  readonly View: ComponentType<ViewProps<unknown>>;
}

export interface LoadedUi {
  /** What its functions' places start with, in a stack trace. */
  readonly address: string;
  readonly tools: readonly Tool[];
  readonly controls: readonly Control[];
  readonly views: readonly View[];
}

export interface PartsState {
  /** By the bundle's name. */
  readonly loaded: ReadonlyMap<string, LoadedUi>;
  /** The parts that have thrown, each with what it threw. */
  readonly stopped: ReadonlyMap<Part, string>;
}

export const useParts = create<PartsState>(() => ({ loaded: new Map(), stopped: new Map() }));

export const isStopped = (part: Part): boolean => useParts.getState().stopped.has(part);

/** An op's own bundle comes first, and then the built-in one. No other has a say in its editor. */
const servingOp = ({ loaded }: PartsState, op: OpDescription): LoadedUi[] =>
  [op.bundle, CORE_BUNDLE].flatMap((name) => loaded.get(name) ?? []);

export const toolsOfOp = ({ loaded }: PartsState, op: OpDescription): Tool[] =>
  loaded.get(op.bundle)?.tools.filter((tool) => tool.op === op.name) ?? [];

export const toolOfHandle = (state: PartsState, op: OpDescription, { kind }: Handle): Tool | undefined =>
  servingOp(state, op)
    .flatMap(({ tools }) => tools)
    .find((tool) => tool.handle === kind);

/** The op's handle by which a control comes to serve a knob, if there is one. */
export const handleServed = (
  { handle: kind, field = "" }: Control,
  op: OpDescription,
  knob: string,
): Handle | undefined => op.handles?.find((handle) => handle.kind === kind && Reflect.get(handle, field) === knob);

export function controlOf(state: PartsState, op: OpDescription, knob: string): Control | undefined {
  const own = state.loaded.get(op.bundle)?.controls.find((each) => each.op === op.name && each.knob === knob);
  const control =
    own ??
    servingOp(state, op)
      .flatMap(({ controls }) => controls)
      .find((each) => handleServed(each, op, knob));
  return control && !state.stopped.has(control) ? control : undefined;
}

/** Of the bundles that declare this version of the type, `preferred` comes first. */
export function viewOf(state: PartsState, { id, bundles }: TypeDescription, preferred: string): View | undefined {
  return [...bundles.filter((name) => name === preferred), ...bundles]
    .flatMap((name) => state.loaded.get(name)?.views ?? [])
    .find((view) => view.type === id && !state.stopped.has(view));
}
