import { CORE_BUNDLE, type OpDescription } from "../../sdk/catalog.ts";
import type { Comp, CompNode } from "../document/document.ts";
import { sourceInScope } from "../groups/paths.ts";
import { type Change, withChanges } from "../history/patch.ts";
import { rewire, withFields, withSection } from "./update.ts";

export type Position = readonly [x: number, y: number];

export interface NewNode {
  /** It must be free. */
  readonly name?: string;
  readonly knobs?: CompNode["knobs"];
  readonly inputs?: CompNode["inputs"];
  readonly position?: Position;
}

/** `Grade` and `Grade7` both give the first free name of `Grade1`, `Grade2`… */
export function uniqueName(comp: Comp, like: string): string {
  const stem = like.replace(/(?<!\d)\d+$/, "");
  let number = 1;
  while (Object.hasOwn(comp.nodes, `${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export function addNode(comp: Comp, op: OpDescription, options: NewNode = {}): { comp: Comp; name: string } {
  // The digits that end an op's name are part of it: the first Log2 is Log2_1.
  const name = options.name ?? uniqueName(comp, /\d$/.test(op.name) ? `${op.name}_` : op.name);
  const bare = withFields<CompNode>(
    { op: op.name },
    { bundle: op.bundle === CORE_BUNDLE ? undefined : op.bundle, version: op.version > 1 ? op.version : undefined },
  );
  const node = withSection(withSection(bare, "inputs", options.inputs ?? {}), "knobs", options.knobs ?? {});
  const added = { ...comp, nodes: withChanges(comp.nodes, [[name, node]]) };
  return { comp: withSection(added, "layout", { [name]: options.position }), name };
}

const unset = (keys: readonly string[]): Record<string, undefined> =>
  Object.fromEntries(keys.map((key) => [key, undefined]));

/** Their wires go with them. Expressions that link to them stay, and are reported as problems. */
export function removeNodes(comp: Comp, names: Iterable<string>): Comp {
  const removed = new Set(names);
  const changes = Object.entries(comp.nodes).flatMap(([name, node]): Change[] => {
    if (removed.has(name)) return [[name]];
    const cut = rewire(node, (source) => (removed.has(sourceInScope(source)) ? undefined : source));
    return cut === node ? [] : [[name, cut]];
  });
  if (changes.length === 0) return comp;
  return withSection({ ...comp, nodes: withChanges(comp.nodes, changes) }, "layout", unset([...removed]));
}

export function moveNodes(comp: Comp, positions: Readonly<Record<string, Position>>): Comp {
  const moves = Object.entries(positions).filter(([name]) => Object.hasOwn(comp.nodes, name));
  return withSection(comp, "layout", Object.fromEntries(moves));
}
