import type { Comp } from "../../../comp/document/document.ts";
import { feedData, freePortFor } from "../../../comp/edits/create.ts";
import { connect } from "../../../comp/edits/index.ts";
import type { Pasted } from "../../../comp/edits/paste.ts";
import { isAnnotation } from "../../../comp/edits/positions.ts";
import { mayWire, wantsData } from "../../../comp/edits/wiring.ts";
import { getCatalog } from "../../store/index.ts";
import { addEntry, type Placing, usualPlacing } from "../actions/add.ts";
import type { Entry } from "../actions/entries.ts";
import { place } from "../actions/placing.ts";
import { allEntries } from "../actions/tools.tsx";
import { opColor } from "../drawing/face.ts";
import { type Point, rounded } from "../drawing/geometry.ts";
import { getScope } from "../scope.ts";
import type { WireEnd } from "../state.ts";
import { type Choice, showFinder } from "./Finder.tsx";

/** Ids of entries, the latest last. Tab and Enter add the same op again. */
const used: string[] = [];

function choiceOf(entry: Entry, placing: Placing): Choice {
  const { id, title, menu, op, shortcut } = entry;
  const run = (): Promise<void> => {
    used.push(id);
    return addEntry(entry, placing);
  };
  return {
    id,
    title,
    place: menu ?? op.bundle,
    color: opColor(getCatalog(), op),
    doc: entry.tool ? "A saved tool." : op.doc,
    shortcut,
    run,
  };
}

const latestFirst = (): Entry[] => allEntries().sort((a, b) => used.lastIndexOf(b.id) - used.lastIndexOf(a.id));

export function searchOps(): void {
  const placing = usualPlacing();
  const choices = latestFirst().map((entry) => choiceOf(entry, placing));
  showFinder("Add a node", choices);
}

/** Wires a new node to the fixed end of a wire. Undefined if it cannot be. */
function wireTo({ comp: scope, names: [name, ...others] }: Pasted, { node, port }: WireEnd): Comp | undefined {
  const catalog = getCatalog();
  if (name === undefined || others.length > 0 || isAnnotation(scope.nodes[name])) return undefined;
  if (port !== undefined)
    return mayWire(scope, catalog, name, { node, port }) ? connect(scope, name, node, port) : undefined;
  const free = freePortFor(scope, catalog, node, name);
  return free === undefined ? undefined : feedData(connect(scope, node, name, free), catalog, node, name);
}

/** Offers the ops that can take the other end of a wire. Those that would take its data come first. */
export function searchOpsFor(fixed: WireEnd, at: Point): void {
  const add: Placing = (scope, entry) => place(scope, entry, rounded(at), []);
  const addWired: Placing = (scope, entry) => {
    const added = add(scope, entry);
    return { ...added, comp: wireTo(added, fixed) ?? added.comp };
  };
  const fitting = latestFirst().flatMap((entry) => {
    const added = add(getScope(), entry);
    const wired = wireTo(added, fixed);
    if (!wired) return [];
    const node = added.names[0]!;
    const ports = Object.keys(wired.nodes[node]!.inputs ?? {});
    return [{ entry, takesData: ports.some((port) => wantsData(wired, getCatalog(), { node, port })) }];
  });
  fitting.sort((a, b) => Number(b.takesData) - Number(a.takesData));
  const prompt = fixed.port === undefined ? `Add a node under ${fixed.node}` : `Feed ${fixed.node}.${fixed.port}`;
  const choices = fitting.map(({ entry }) => choiceOf(entry, addWired));
  showFinder(prompt, choices);
}
