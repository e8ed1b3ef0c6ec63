import type { Comp } from "../../../comp/document/document.ts";
import { createNode, freeInputPort } from "../../../comp/edits/create.ts";
import { addNode } from "../../../comp/edits/index.ts";
import { type Pasted, pasteNodes } from "../../../comp/edits/paste.ts";
import { CORE_BUNDLE } from "../../../sdk/catalog.ts";
import { unpacked } from "../../files/move.ts";
import { getCatalog } from "../../store/index.ts";
import { backdropAround } from "../drawing/face.ts";
import type { Point } from "../drawing/geometry.ts";
import { boundsOfNodes } from "../drawing/store.ts";
import type { Entry } from "./entries.ts";

const isCoreOp = ({ op, tool }: Entry, name: string): boolean => !tool && op.bundle === CORE_BUNDLE && op.name === name;

/** Adds an entry's nodes under those `selected` or, with none, at a point. A Backdrop goes behind them. */
export function place(scope: Comp, entry: Entry, at: Point, selected: readonly string[]): Pasted {
  const { op, tool } = entry;
  if (tool) return pasteNodes(scope, getCatalog(), unpacked(tool), at, selected.at(-1));
  if (isCoreOp(entry, "Backdrop") && selected.length > 0) {
    const { position, ...size } = backdropAround(boundsOfNodes(selected));
    const { comp, name } = addNode(scope, op, { position, knobs: { ...entry.knobs, ...size } });
    return { comp, names: [name] };
  }
  const knobs = isCoreOp(entry, "Input") ? { port: freeInputPort(scope), ...entry.knobs } : entry.knobs;
  const { comp, name } = createNode(scope, getCatalog(), op, { knobs, selected, at });
  return { comp, names: [name] };
}
