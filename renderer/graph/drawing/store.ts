import { useRef } from "react";
import { create } from "zustand";
import type { Comp } from "../../../comp/document/document.ts";
import { completeLayout } from "../../../comp/edits/layout.ts";
import { getCatalog, useDocument, useEngine } from "../../store/index.ts";
import { getScope } from "../scope.ts";
import { useGraph } from "../state.ts";
import { Draughtsman, type Drawing, type Shape } from "./drawing.ts";
import { boundsOf, type Rect } from "./geometry.ts";

const draughtsman = new Draughtsman();

let last: { readonly scope: Comp; readonly layout: Comp["layout"] } | undefined;

function isWiredAlike(a: Comp, b: Comp): boolean {
  if (a === b) return true;
  const names = Object.keys(a.nodes);
  const isAlike = (name: string): boolean =>
    Object.hasOwn(b.nodes, name) && a.nodes[name]!.inputs === b.nodes[name]!.inputs;
  return a.layout === b.layout && names.length === Object.keys(b.nodes).length && names.every(isAlike);
}

/** Nodes with no position are laid out again only when the wiring changes, and not at each turn of a knob. */
function previewed(): Comp {
  const [scope, { preview }] = [getScope(), useGraph.getState()];
  last = {
    scope,
    layout: last && isWiredAlike(last.scope, scope) ? last.layout : completeLayout(scope, getCatalog()).layout,
  };
  const placed = { ...scope, layout: last.layout };
  return preview ? preview(placed) : placed;
}

const draw = (): Drawing => draughtsman.draw(previewed(), getCatalog());
const redraw = (): void => useDrawing.setState(draw(), true);

export const useDrawing = create<Drawing>(draw);

useDocument.subscribe((now, before) => now.history.comp !== before.history.comp && redraw());
useEngine.subscribe((now, before) => {
  if (now.catalog === before.catalog) return;
  last = undefined;
  redraw();
});
useGraph.subscribe((now, before) => (now.preview !== before.preview || now.group !== before.group) && redraw());

export const getDrawing = useDrawing.getState;
export const shapesOf = (names: readonly string[]): Shape[] => names.flatMap((name) => getDrawing().get(name) ?? []);
export const boundsOfNodes = (names: readonly string[]): Rect => boundsOf(shapesOf(names).map(({ box }) => box));

/** Drawing the whole graph again at each move of a drag would slow the drag. */
export function useDrawingAtRest(): Drawing {
  const atRest = useRef(getDrawing());
  const isDragging = useGraph(({ preview }) => preview !== null);
  atRest.current = useDrawing((drawing) => (isDragging ? atRest.current : drawing));
  return atRest.current;
}
