import type { Matrix } from "bipack/sdk";
import { nodeState, sharedState } from "bipack/ui";

export type Tool = "select" | "transform" | "bezier" | "bspline" | "open" | "ellipse" | "rectangle";

/** The indexes of the selected rows, each with those of its selected points. */
export type Selection = ReadonlyMap<number, readonly number[]>;

export interface Held {
  readonly selection: Selection;
  /** The shapes that show their points without being selected. */
  readonly open: readonly number[];
  /** The shapes that those indexes counted, each with its number of points. */
  readonly shapes: readonly { readonly name: string; readonly size: number }[];
}

/** What the editor holds for one node, outside the comp. */
export interface RotoState {
  readonly tool: Tool;
  /** Read and set it through selection.ts. */
  readonly held: Held;
  /** The name of the shape that a spline's tool is adding to. An undo may take it away, and give its index to another. */
  readonly unfinished: string | null;
  /** The names of the layers that the list shows folded. */
  readonly folded: readonly string[];
  /** By port, the motions that have arrived, at the frame that is shown. */
  readonly motions: Readonly<Record<string, Matrix | undefined>>;
}

const FRESH: RotoState = {
  tool: "select",
  held: { selection: new Map(), open: [], shapes: [] },
  unfinished: null,
  folded: [],
  motions: {},
};

export const { get: getRoto, set: setRoto, use: useRoto } = nodeState(FRESH);

interface Preferences {
  readonly isAutoKeyed: boolean;
  /** Which of the other keys an edit changes by as much as it changes this frame. */
  readonly ripple: "off" | "all" | "after" | "before" | "range";
  readonly range: readonly [first: number, last: number];
}

export const preferences = sharedState<Preferences>({ isAutoKeyed: true, ripple: "off", range: [-Infinity, Infinity] });
