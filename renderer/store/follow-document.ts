import type { Comp } from "../../comp/document/document.ts";
import { hasRole } from "../../comp/document/op-roles.ts";
import { flatten, groupOf, nameOf } from "../../comp/groups/index.ts";
import { type DocumentState, settingsOf } from "./document.ts";
import { getCatalog } from "./engine.ts";
import { forgetHandovers, healSlots, restoreSlots } from "./follow-slots.ts";
import { useSession } from "./session.ts";

/** A group stands for all that is in it. */
const namesMissingFrom = (other: Comp, comp: Comp): string[] =>
  Object.keys(comp.nodes).filter(
    (path) => !Object.hasOwn(other.nodes, path) && (groupOf(path) === "" || Object.hasOwn(other.nodes, groupOf(path))),
  );

/** The node that an artist most likely wants to see: a writer, or else the last node that feeds no other. */
function resultOf({ nodes }: Comp): string | undefined {
  const used = new Set(Object.values(nodes).flatMap((node) => Object.values(node.inputs ?? {})));
  const ends = Object.keys(nodes).filter((name) => !used.has(name));
  return (
    ends.find((name) => hasRole(getCatalog(), nodes[name], "writer") && nodes[name]!.inputs) ??
    ends.findLast((name) => nodes[name]!.inputs) ??
    ends.find((name) => hasRole(getCatalog(), nodes[name], "reader"))
  );
}

function startSession(comp: Comp): void {
  const result = resultOf(comp);
  const slots: Record<number, string> = result === undefined ? {} : { 1: result };
  forgetHandovers();
  useSession.setState({ ...useSession.getInitialState(), frame: settingsOf(comp).first, slots });
}

/** Gives each node's path after an edit, or no path if it is gone. Undefined if no node has gone or moved. */
export function pathsAfter(compBefore: Comp, compAfter: Comp): ((path: string) => string[]) | undefined {
  if (compBefore.nodes === compAfter.nodes) return undefined;
  const [before, after] = [flatten(compBefore), flatten(compAfter)];
  const gone = namesMissingFrom(after, before);
  if (gone.length === 0) return undefined;
  // Finding a rename from its effect means that undo and redo are followed too.
  const added = namesMissingFrom(before, after);
  const isRename = gone.length === 1 && added.length === 1 && before.nodes[gone[0]!]!.op === after.nodes[added[0]!]!.op;
  return (name) => {
    if (Object.hasOwn(after.nodes, name)) return [name];
    if (isRename) return [added[0] + name.slice(gone[0]!.length)];
    // It has been put into a group, or taken out of one.
    const moved = Object.keys(after.nodes).filter(
      (path) => nameOf(path) === nameOf(name) && !Object.hasOwn(before.nodes, path),
    );
    return moved.length === 1 ? moved : [];
  };
}

function followNodes(before: Comp, after: Comp): void {
  const follow = pathsAfter(before, after);
  const { slots: viewed } = useSession.getState();
  const slots = restoreSlots(follow ? healSlots(viewed, before, follow) : viewed, after);
  if (slots !== viewed) useSession.setState({ slots });
  if (!follow) return;
  useSession.setState(({ selection, panels }) => ({
    selection: new Set([...selection].flatMap(follow)),
    panels: panels.flatMap(follow),
    eyedropper: null,
  }));
}

/** Keeps the session from naming nodes that the comp no longer has. */
export function followDocument(now: DocumentState, before: DocumentState): void {
  if (now.opened !== before.opened) startSession(now.history.comp);
  else followNodes(before.history.comp, now.history.comp);
}
