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

/** How the artist has set the viewer. None of it is saved with the comp. */
export interface ViewerState extends Omit<Look, "checker"> {
  readonly hasChecker: boolean;
  /** Null fits the format. */
  readonly camera: Camera | null;
  readonly viewport: Viewport;
  readonly comparison: Comparison;
  /** The slot last chosen as B. */
  readonly otherSlot: number | null;
  readonly wipe: Wipe;
  readonly scopes: readonly Scope[];
  readonly showsOverlay: boolean;
  /** Exposure or gamma is being dragged. */
  readonly isAdjusting: boolean;
  /** The pixel that "why this pixel?" is about. */
  readonly pinned: XY | null;
}

export const useViewer = create<ViewerState>(() => ({
  layer: "",
  channel: "RGB",
  exposure: 0,
  gamma: 1,
  display: "sRGB",
  hasChecker: false,
  markBroken: true,
  overscan: false,
  markClipped: false,
  camera: null,
  viewport: { width: 0, height: 0, ratio: 1 },
  comparison: "off",
  otherSlot: null,
  wipe: { at: [0.5, 0.5], angle: 0 },
  scopes: [],
  showsOverlay: true,
  isAdjusting: false,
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

/** The slot to compare with: the chosen one if it is filled and is not A, or else the first that is. */
export function slotB({ slots, activeSlot }: SessionState, chosen: number | null): number | undefined {
  const others = Object.keys(slots)
    .map(Number)
    .filter((slot) => slot !== activeSlot);
  return others.find((slot) => slot === chosen) ?? others[0];
}
