import { own } from "../../../comp/document/document.ts";
import { findOp, lacksOp } from "../../../comp/document/op-lookup.ts";
import { findPort } from "../../../comp/document/ports.ts";
import { describeProblem } from "../../../comp/problems/problem.ts";
import { getCatalog, useEngine } from "../../store/index.ts";
import { getZoom, toGraph } from "../camera.ts";
import type { Point } from "../drawing/geometry.ts";
import { type Hit, hitTest } from "../drawing/hit.ts";
import { getDrawing } from "../drawing/store.ts";
import { getScope, pathOf } from "../scope.ts";
import { useGraph } from "../state.ts";
import { insidesOf } from "../view/insides.ts";
import { isDragging } from "./drag.ts";

const HINT_DELAY_MS = 350;
const MOST_PROBLEMS = 4;
const CURSORS = { body: "", wire: "grab", input: "crosshair", output: "crosshair", corner: "nwse-resize" } as const;

function hintLines(hit: Hit): (string | false | undefined)[] {
  const { name } = hit.shape;
  const node = own(getScope().nodes, name);
  const op = node && findOp(getCatalog(), node);
  const status = useEngine.getState().status.get(pathOf(name));
  const problems = status?.problems ?? [];
  if (hit.kind === "output") return [`${name} gives ${["an image", ...(status?.provides ?? [])].join(", ")}`];
  if ("port" in hit) {
    const { name: port, type, source } = hit.port;
    const faults = problems.filter((problem) => problem.port === port).map(({ message }) => message);
    if (hit.kind === "wire" && type === undefined && faults.length === 0) return [];
    const route = `${source === undefined ? "" : `${source} → `}${name}.${port}`;
    return [`${route}: ${type ?? "image"}`, op && findPort(op, port)?.port.doc, ...faults];
  }
  const within = insidesOf(useEngine.getState().status, pathOf(name))?.problems ?? [];
  return [
    node && !op && problems.length === 0 && `${name} ${lacksOp(node)}`,
    ...[...new Set([...problems, ...within].map(describeProblem))].slice(0, MOST_PROBLEMS),
  ];
}

let timer: ReturnType<typeof setTimeout> | undefined;

export function endHover(): void {
  clearTimeout(timer);
  const { hint, litWire } = useGraph.getState();
  if (hint || litWire) useGraph.setState({ hint: null, litWire: null });
}

/** A key may move the view, or take away what the pointer was on. Gives the function that stops listening. */
export function endHoverOnKeys(): () => void {
  const end = (): void => void (isDragging() || endHover());
  addEventListener("keydown", end);
  return () => removeEventListener("keydown", end);
}

/** Lights the wire under the pointer, and explains what is there once the pointer rests. Gives the cursor. */
export function hover(at: Point): string {
  endHover();
  const hit = hitTest(getDrawing(), toGraph(at), getZoom());
  if (!hit) return "";
  if ("port" in hit && hit.port.from) useGraph.setState({ litWire: { node: hit.shape.name, port: hit.port.name } });
  timer = setTimeout(() => {
    const text = hintLines(hit).filter(Boolean).join("\n");
    if (text !== "") useGraph.setState({ hint: { at, text } });
  }, HINT_DELAY_MS);
  return CURSORS[hit.kind];
}
