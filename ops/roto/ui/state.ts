import type { Matrix } from "bipack/sdk";
import { nodeState, sharedState } from "bipack/ui";

export type Tool = "select" | "bezier" | "ellipse" | "rectangle";

/** The indexes of the selected shapes, each with those of its selected points. */
export type Selection = ReadonlyMap<number, readonly number[]>;

/** What the editor holds for one node, outside the comp. */
export interface RotoState {
  readonly tool: Tool;
  readonly selection: Selection;
  /** The shape that the Bézier tool is adding to. */
  readonly unfinished: number | null;
  /** From the shapes to the picture, at the playhead. */
  readonly matrix: Matrix | null;
}

const FRESH: RotoState = { tool: "select", selection: new Map(), unfinished: null, matrix: null };

export const { get: getRoto, set: setRoto, use: useRoto } = nodeState(FRESH);

export const preferences = sharedState({ isAutoKeyed: true });

export const selectShapes = (node: string, shapes: readonly number[]): void =>
  setRoto(node, { selection: new Map(shapes.map((shape) => [shape, []])) });
