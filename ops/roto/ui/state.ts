import type { Matrix } from "bipack/sdk";
import { nodeState, sharedState } from "bipack/ui";

export type Tool = "select" | "bezier" | "ellipse" | "rectangle";

/** The indexes of the selected shapes, each with those of its selected points. */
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
  /** The shape that the Bézier tool is adding to. */
  readonly unfinished: number | null;
  /** From the shapes to the picture, at the frame that is shown. */
  readonly matrix: Matrix | null;
}

const FRESH: RotoState = {
  tool: "select",
  held: { selection: new Map(), open: [], shapes: [] },
  unfinished: null,
  matrix: null,
};

export const { get: getRoto, set: setRoto, use: useRoto } = nodeState(FRESH);

export const preferences = sharedState({ isAutoKeyed: true });
