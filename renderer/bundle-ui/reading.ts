import { useMemo } from "react";
import { decodeData } from "../../comp/data/stored.ts";
import { type Comp, nodeAt, own } from "../../comp/document/document.ts";
import { isObject } from "../../comp/document/json.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { parseFrames } from "../../comp/settings/frames.ts";
import type { KnobDescription } from "../../sdk/catalog.ts";
import type { Settings } from "../../sdk/context.ts";
import type { DataInKnob, NodeInfo } from "../../sdk/ui/index.ts";
import { storedIn } from "../properties/knob.ts";
import * as store from "../store/index.ts";
import { goTo } from "../timeline/transport.ts";
import { frameOf } from "../viewer/mapping/index.tsx";
import { frozen } from "./frozen.ts";

export const playhead = (): number => store.useSession.getState().frame;

export const goToFrame = (frame: number, node?: string): void =>
  goTo(node === undefined ? frame : Math.round(frame + playhead() - frameOf(node)));

export const compSettings = (): Settings => frozen(store.settingsOf(store.getComp()));

export const inputOf = (node: string, port?: string): string | undefined =>
  store.inputNode(store.getComp(), node, port);

export const knobValue = (node: string, knob: string, frame: number = frameOf(node)): unknown =>
  frozen(store.knobValue(node, knob, frame));

/** Undefined if the node or its op is gone, as either may be while a part is still on the screen. */
export function knobOf(comp: Comp, node: string, name: string): KnobDescription | undefined {
  const stored = nodeAt(comp, node);
  const op = stored && findOp(store.getCatalog(), stored);
  const knob = own(op?.knobs, name);
  if (op && !knob) throw new Error(`${node} has no knob ${name}`);
  return knob;
}

export function storedKnob(node: string, name: string): unknown {
  const comp = store.getComp();
  const knob = knobOf(comp, node, name);
  return knob && frozen(storedIn(comp, { node, name, knob }));
}

export function nodeInfo(node: string): NodeInfo {
  const status = store.useEngine.getState().status.get(node);
  return { image: frozen(status?.image), isStale: status?.stale === true };
}

/** Damaged data has nothing to show, and the engine says what is wrong with it. */
function readData<T>(stored: unknown): DataInKnob<T> | undefined {
  if (!isObject(stored)) return undefined;
  try {
    const frames = typeof stored.frames === "string" ? parseFrames([stored.frames]) : [];
    return { value: decodeData(frozen(stored.value)) as T, frames };
  } catch {
    return undefined;
  }
}

export function useDataKnob<T>(node: string, knob: string): DataInKnob<T> | undefined {
  const stored = store.useComp((comp) => own(nodeAt(comp, node)?.knobs, knob));
  return useMemo(() => readData<T>(stored), [stored]);
}
