import { create } from "zustand";
import type { Matrix } from "../../../../sdk/imaging/matrix.ts";
import { useDocument } from "../../../store/index.ts";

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

export const useRotos = create(() => ({
  nodes: new Map<string, RotoState>(),
  /** The node whose toolbar is shown. */
  active: null as string | null,
  isAutoKeyed: true,
  isDragging: false,
}));

export const getRoto = (node: string): RotoState => useRotos.getState().nodes.get(node) ?? FRESH;
export const useRoto = (node: string): RotoState => useRotos(({ nodes }) => nodes.get(node) ?? FRESH);

export function setRoto(node: string, changes: Partial<RotoState>): void {
  useRotos.setState(({ nodes }) => ({ nodes: new Map(nodes).set(node, { ...getRoto(node), ...changes }) }));
}

export const selectShapes = (node: string, shapes: readonly number[]): void =>
  setRoto(node, { selection: new Map(shapes.map((shape) => [shape, []])) });

useDocument.subscribe((now, before) => {
  if (now.opened !== before.opened) useRotos.setState({ nodes: new Map() });
});
