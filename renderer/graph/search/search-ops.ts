import type { Comp } from "../../../comp/document.ts";
import { feedData, freePortFor } from "../../../comp/edits/create.ts";
import { addNode, connect } from "../../../comp/edits/index.ts";
import { isAnnotation } from "../../../comp/edits/positions.ts";
import { mayWire, wantsData } from "../../../comp/edits/wiring.ts";
import { getCatalog } from "../../store/index.ts";
import { addEntry, newNodeSpot, type Placing } from "../actions/add.ts";
import { type Entry, entriesOf } from "../actions/entries.ts";
import { opColor } from "../drawing/face.ts";
import { type Point, rounded } from "../drawing/geometry.ts";
import { getScope } from "../scope.ts";
import type { WireEnd } from "../state.ts";
import { type Choice, showFinder } from "./Finder.tsx";

/** Ids of entries, the latest last. Tab and Enter add the same op again. */
const used: string[] = [];

function choiceOf(entry: Entry, at: Point, place?: Placing): Choice {
  const { id, title, menu, op, shortcut } = entry;
  const run = (): Promise<void> => {
    used.push(id);
    return addEntry(entry, at, place);
  };
  return { id, title, place: menu ?? op.bundle, color: opColor(getCatalog(), op), doc: op.doc, shortcut, run };
}

const latestFirst = (): Entry[] =>
  entriesOf(getCatalog()).sort((a, b) => used.lastIndexOf(b.id) - used.lastIndexOf(a.id));

export function searchOps(): void {
  const at = newNodeSpot();
  const choices = latestFirst().map((entry) => choiceOf(entry, at));
  showFinder("Add a node", choices);
}

/** Wires a new node to the fixed end of a wire. Undefined if it cannot be. */
function wireTo(scope: Comp, name: string, { node, port }: WireEnd): Comp | undefined {
  const catalog = getCatalog();
  if (isAnnotation(scope.nodes[name])) return undefined;
  if (port !== undefined)
    return mayWire(scope, catalog, name, { node, port }) ? connect(scope, name, node, port) : undefined;
  const free = freePortFor(scope, catalog, node, name);
  return free === undefined ? undefined : feedData(connect(scope, node, name, free), catalog, node, name);
}

/** Offers the ops that can take the other end of a wire. Those that would take its data come first. */
export function searchOpsFor(fixed: WireEnd, at: Point): void {
  const add: Placing = (scope, { op, knobs }) => addNode(scope, op, { knobs, position: rounded(at) });
  const place: Placing = (scope, entry) => {
    const { comp, name } = add(scope, entry);
    return { comp: wireTo(comp, name, fixed) ?? comp, name };
  };
  const fitting = latestFirst().flatMap((entry) => {
    const { comp, name } = add(getScope(), entry);
    const wired = wireTo(comp, name, fixed);
    if (!wired) return [];
    const ports = Object.keys(wired.nodes[name]!.inputs ?? {});
    return [{ entry, takesData: ports.some((port) => wantsData(wired, getCatalog(), { node: name, port })) }];
  });
  fitting.sort((a, b) => Number(b.takesData) - Number(a.takesData));
  const prompt = fixed.port === undefined ? `Add a node under ${fixed.node}` : `Feed ${fixed.node}.${fixed.port}`;
  const choices = fitting.map(({ entry }) => choiceOf(entry, at, place));
  showFinder(prompt, choices);
}
