import { create } from "zustand";
import type { Comp } from "../../../comp/document.ts";
import { completeLayout } from "../../../comp/edits/layout.ts";
import { getCatalog, useDocument, useEngine } from "../../store/index.ts";
import { getScope } from "../scope.ts";
import { useGraph } from "../state.ts";
import { Draughtsman, type Drawing, type Shape } from "./drawing.ts";
import { boundsOf, type Rect } from "./geometry.ts";

const draughtsman = new Draughtsman();

function previewed(): Comp {
  const { preview } = useGraph.getState();
  return preview ? preview(completeLayout(getScope(), getCatalog())) : getScope();
}

const draw = (): Drawing => draughtsman.draw(previewed(), getCatalog());
const redraw = (): void => useDrawing.setState(draw(), true);

export const useDrawing = create<Drawing>(draw);

useDocument.subscribe((now, before) => now.history.comp !== before.history.comp && redraw());
useEngine.subscribe((now, before) => now.catalog !== before.catalog && redraw());
useGraph.subscribe((now, before) => (now.preview !== before.preview || now.group !== before.group) && redraw());

export const getDrawing = useDrawing.getState;
export const shapesOf = (names: readonly string[]): Shape[] => names.flatMap((name) => getDrawing().get(name) ?? []);
export const boundsOfNodes = (names: readonly string[]): Rect => boundsOf(shapesOf(names).map(({ box }) => box));
