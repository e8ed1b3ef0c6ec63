import { create } from "zustand";
import type { Color } from "../../sdk/knobs.ts";

const MAX_OPEN_PANELS = 6;

export interface Eyedropper {
  /** Who asks, such as `Grade1.whitepoint`. */
  readonly owner: string;
  /** Reads this node's main input, whatever the viewer shows. */
  readonly inputOf?: string;
  /** Reads this node's own pixels, whatever the viewer shows. */
  readonly pixelsOf?: string;
  /** The viewer gives it linear values, and the frame that they are from. */
  readonly onPick: (color: Color, frame: number) => void;
}

/** What the artist is looking at. It is not saved or undone, and it follows nodes that are renamed or removed. */
export interface SessionState {
  readonly selection: ReadonlySet<string>;
  readonly frame: number;
  /** The node in each of the viewer's slots, 1 to 9. */
  readonly slots: Readonly<Record<number, string>>;
  readonly activeSlot: number;
  /** The nodes open in Properties, newest first. The viewer shows their handles. */
  readonly panels: readonly string[];
  readonly eyedropper: Eyedropper | null;
  /** A new object each time that the graph should bring a node into view. */
  readonly reveal: { readonly node: string; readonly knob?: string } | null;
  /** Whether nodes show their times. */
  readonly profile: boolean;
}

export const useSession = create<SessionState>(() => ({
  selection: new Set(),
  frame: 1,
  slots: {},
  activeSlot: 1,
  panels: [],
  eyedropper: null,
  reveal: null,
  profile: false,
}));

const { getState: get, setState: set } = useSession;

export function select(nodes: Iterable<string>): void {
  const [before, selection] = [get().selection, new Set(nodes)];
  if (before.size !== selection.size || [...selection].some((node) => !before.has(node))) set({ selection });
}

export const setFrame = (frame: number): void => set({ frame });
export const setProfile = (profile: boolean): void => set({ profile });
export const setEyedropper = (eyedropper: Eyedropper | null): void => set({ eyedropper });
export const setActiveSlot = (activeSlot: number): void => set({ activeSlot });

export function viewNode(node: string, slot: number = get().activeSlot): void {
  set({ slots: { ...get().slots, [slot]: node }, activeSlot: slot });
}

export function openPanel(node: string): void {
  set({ panels: [node, ...get().panels.filter((open) => open !== node)].slice(0, MAX_OPEN_PANELS) });
}

export const closePanel = (node: string): void => set({ panels: get().panels.filter((open) => open !== node) });
export const closeAllPanels = (): void => set({ panels: [] });

/** Selects a node, opens its panel, and has the graph show it. */
export function revealNode(node: string, knob?: string): void {
  openPanel(node);
  set({ selection: new Set([node]), reveal: { node, knob } });
}

export const getViewedNode = (): string | undefined => get().slots[get().activeSlot];

export const useFrame = (): number => useSession((session) => session.frame);
export const useIsSelected = (node: string): boolean => useSession((session) => session.selection.has(node));
export const useViewedNode = (): string | undefined => useSession((session) => session.slots[session.activeSlot]);
