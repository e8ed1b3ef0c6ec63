import { create } from "zustand";
import type { Comp } from "../../comp/document/document.ts";
import type { Inlet } from "../../comp/edits/wiring.ts";
import { getPreference, usePreferences } from "../store/preferences.ts";
import type { Point, Rect } from "./drawing/geometry.ts";

/** The end of a dragged wire that stays put: a node's output or, with `port`, one of its inputs. */
export interface WireEnd {
  readonly node: string;
  readonly port?: string;
}

export interface LooseWire {
  readonly fixed: WireEnd;
  /** Whether the loose end may go there. */
  readonly accepts: (end: WireEnd) => boolean;
}

export interface Hint {
  /** In the window's pixels. */
  readonly at: Point;
  readonly text: string;
  readonly isRefusal?: boolean;
}

/** What only the graph needs to know. Nodes go by their names within `group`. */
export interface GraphState {
  /** The path of the group that is shown, or "" for the comp itself. */
  readonly group: string;
  /** What a drag would do if it ended now. The document, and so the engine, hears of it only at the end. */
  readonly preview: ((scope: Comp) => Comp) | null;
  readonly looseWire: LooseWire | null;
  readonly looseLine: readonly [from: Point, to: Point] | null;
  /** The wire under the pointer, or the one that a dragged node would go into. */
  readonly litWire: Inlet | null;
  readonly marquee: Rect | null;
  /** The lines that dragged nodes have snapped to. */
  readonly guides: readonly (readonly [Point, Point])[];
  readonly hint: Hint | null;
}

export const AT_REST = {
  preview: null,
  looseWire: null,
  looseLine: null,
  litWire: null,
  marquee: null,
  guides: [],
  hint: null,
} as const;

export const useGraph = create<GraphState>(() => ({ group: "", ...AT_REST }));

/** Switches that are remembered from one start to the next, and are on at first. */
export type Setting = "graphSnaps" | "graphMinimap";

export const isOn = (setting: Setting): boolean => getPreference(setting) !== false;
export const useSetting = (setting: Setting): boolean => usePreferences(() => isOn(setting));
