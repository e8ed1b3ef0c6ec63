// What the tool remembers outside the comp.

import type { Matrix, XY } from "bipack/sdk";
import { inputOf, nodeState, sharedState } from "bipack/ui";
import { DEFAULTS, type Settings, type Stroke, type Tool } from "./format.ts";
import type { Range, Span } from "./lifetime.ts";
import { type Held, NONE_HELD } from "./reselect.ts";
import type { Mode } from "./tools.ts";

/** The brush is the same in every node. */
export const brush = sharedState({
  size: DEFAULTS.size,
  hardness: DEFAULTS.hardness,
  opacity: DEFAULTS.opacity,
  pressure: DEFAULTS.pressure,
  color: DEFAULTS.color,
});

export const onionSkin = sharedState({ isOn: false, opacity: 0.5 });

export interface PaintState {
  readonly mode: Mode;
  /** The settings that are not the brush's, such as an offset. */
  readonly ofTool: Readonly<Partial<Record<Tool, Partial<Settings>>>>;
  /** Null until the artist chooses one. Read it through `spanFor`. */
  readonly span: Span | null;
  readonly range: Range;
  /** A source that was Ctrl-clicked, at the reference frame. The next stroke's start makes it an offset. */
  readonly anchor: XY | null;
  /** Where the last stroke ended, as it is stored. */
  readonly lastPlace: XY | null;
  /** Read and set it through selection.ts. */
  readonly held: Held;
  /** From stored points to the picture, at the frame that is shown. Null until a wired motion has arrived. */
  readonly matrix: Matrix | null;
}

export const {
  get: getPaint,
  set: setPaint,
  use: usePaint,
} = nodeState<PaintState>({
  mode: "paint",
  ofTool: {},
  span: null,
  range: [null, null],
  anchor: null,
  lastPlace: null,
  held: NONE_HELD,
  matrix: null,
});

/** A stroke that the engine's picture does not wholly show yet. */
export interface WetStroke {
  /** Its place in the knob. */
  readonly index: number;
  readonly frame: number;
  readonly settings: Settings;
  /** Every place of the pointer. The list grows as the stroke is drawn. */
  readonly samples: Stroke["points"];
  /** How many of them the picture shows. */
  readonly shown: number;
}

/** It changes at every move, so only the cursor and the preview follow it. */
export const hand = sharedState<{
  /** On the screen. Null when the pointer is elsewhere. */
  readonly place: XY | null;
  /** Holds the cursor still while its size is dragged. */
  readonly isHeldStill: boolean;
  readonly wet: readonly WetStroke[];
}>({ place: null, isHeldStill: false, wet: [] });

/** Paint that follows a motion is meant to last. Other paint is for one frame, as in Nuke. */
export const spanFor = (node: string): Span => getPaint(node).span ?? (inputOf(node, "motion") ? "all" : "frame");

/** Heal uses clone's source, since an artist goes back and forth between the two. */
const ownerOf = (tool: Tool): Tool => (tool === "heal" ? "clone" : tool);

function combined({ mode, ofTool }: PaintState, shared: Partial<Settings>): Settings {
  const tool = mode === "select" ? DEFAULTS.tool : mode;
  return { ...DEFAULTS, ...shared, ...ofTool[ownerOf(tool)], tool };
}

/** The settings of the next stroke. */
export const getSettings = (node: string): Settings => combined(getPaint(node), brush.get());
export const useSettings = (node: string): Settings => combined(usePaint(node), brush.use());

export function setSettings(node: string, changes: Partial<Settings>): void {
  const entries = Object.entries(changes);
  const isShared = ([field]: [string, unknown]): boolean => field in brush.get();
  const [{ ofTool }, owner] = [getPaint(node), ownerOf(getSettings(node).tool)];
  brush.set(Object.fromEntries(entries.filter(isShared)));
  if (entries.every(isShared)) return;
  const own = { ...ofTool[owner], ...Object.fromEntries(entries.filter((entry) => !isShared(entry))) };
  setPaint(node, { ofTool: { ...ofTool, [owner]: own }, ...(changes.offset && { anchor: null }) });
}
