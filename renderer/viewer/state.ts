import { create } from "zustand";
import type { XY } from "../../sdk/knobs.ts";
import type { Look, ViewChannel } from "../../server/viewer-protocol.ts";
import type { SessionState } from "../store/index.ts";
import type { Camera, Viewport } from "./camera.ts";

export type Comparison = "off" | "wipe" | "difference";
export type Scope = "histogram" | "waveform" | "vectorscope";

export interface Wipe {
  /** In fractions of the format. */
  readonly at: XY;
  /** Degrees anticlockwise from upright. */
  readonly angle: number;
}

export interface Snapshot {
  /** It stands in for a node's name in requests. */
  readonly id: string;
  readonly name: string;
  /** What it was taken of. The node may be gone. */
  readonly node: string;
  readonly frame: number;
}

/** How the artist has set the viewer. None of it is saved with the comp. */
export interface ViewerState extends Omit<Look, "checker" | "spacing"> {
  readonly hasChecker: boolean;
  /** Null fits the format. */
  readonly camera: Camera | null;
  readonly viewport: Viewport;
  readonly comparison: Comparison;
  /** What was last chosen as B: a slot's number, or a snapshot's id. */
  readonly chosenB: number | string | null;
  /** The oldest first. */
  readonly snapshots: readonly Snapshot[];
  readonly wipe: Wipe;
  readonly scopes: readonly Scope[];
  readonly showsOverlay: boolean;
  /** Exposure or gamma is being dragged. */
  readonly isAdjusting: boolean;
  /** A tool's drag needs sharp pictures more than quick ones. */
  readonly keepsDetail: boolean;
  /** The pixel that "why this pixel?" is about. */
  readonly pinned: XY | null;
}

export const useViewer = create<ViewerState>(() => ({
  layer: "",
  channel: "RGB",
  exposure: 0,
  gamma: 1,
  display: "sRGB",
  looks: "",
  hasChecker: false,
  markBroken: true,
  overscan: false,
  markClipped: false,
  vectors: "values",
  camera: null,
  viewport: { width: 0, height: 0, ratio: 1 },
  comparison: "off",
  chosenB: null,
  snapshots: [],
  wipe: { at: [0.5, 0.5], angle: 0 },
  scopes: [],
  showsOverlay: true,
  isAdjusting: false,
  keepsDetail: false,
  pinned: null,
}));

export const { getState: getViewer, setState: setViewer } = useViewer;

/** The pixel under the pointer. It has a store of its own, since it changes so often. */
export const usePointer = create<{ readonly pixel: XY | null }>(() => ({ pixel: null }));

export const toggleChannel = (channel: ViewChannel): void =>
  setViewer((now) => ({ channel: now.channel === channel ? "RGB" : channel }));

export const toggleComparison = (comparison: Comparison): void =>
  setViewer((now) => ({ comparison: now.comparison === comparison ? "off" : comparison }));

export const toggleScope = (scope: Scope): void =>
  setViewer(({ scopes }) => ({
    scopes: scopes.includes(scope) ? scopes.filter((open) => open !== scope) : [...scopes, scope].sort(),
  }));

export interface SideB {
  /** As `chosenB` holds it. */
  readonly choice: number | string;
  /** A node, or a snapshot's id. */
  readonly source: string;
}

/** The filled slots other than A, and then the snapshots from the newest. */
export function choicesOfB({ slots, activeSlot }: SessionState, { snapshots }: ViewerState): SideB[] {
  const others = Object.entries(slots).map(([slot, source]) => ({ choice: Number(slot), source }));
  return [
    ...others.filter(({ choice }) => choice !== activeSlot),
    ...snapshots.map(({ id }) => ({ choice: id, source: id })).reverse(),
  ];
}

/** What to compare with: the chosen one if it is still there, or else the first that is. */
export function sideB(session: SessionState, viewer: ViewerState): SideB | undefined {
  const choices = choicesOfB(session, viewer);
  return choices.find(({ choice }) => choice === viewer.chosenB) ?? choices[0];
}
