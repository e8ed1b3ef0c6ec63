import { type Catalog, CORE_BUNDLE } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, isGroup, own } from "../document/document.ts";
import { bundleOf, declaredOp } from "../document/op-lookup.ts";
import { walk } from "../document/walk.ts";
import { rewriteLinks } from "../edits/rewrite-links.ts";
import { pathIn, sourceInScope } from "../groups/paths.ts";
import { fingerprint, isSame } from "./values.ts";

type Scope = Partial<Pick<Comp, "nodes" | "layout">>;

export const opOf = (node: CompNode): string =>
  bundleOf(node) === CORE_BUNDLE ? node.op : `${node.bundle}:${node.op}`;

/** All of a node that a rename, its own or another's, leaves as it is. */
function contentOf(node: CompNode, catalog: Catalog): unknown {
  const unlinked = rewriteLinks(node, catalog, (link) =>
    link.length > 1 && !/^\d/.test(link[0]!) ? { words: link.length - 1, names: ["_"] } : undefined,
  );
  const declared = declaredOp(catalog, node)?.knobs;
  const knobs = Object.entries(unlinked.knobs ?? {}).filter(
    ([name, value]) => !isSame(value, own(declared, name)?.default),
  );
  return [opOf(node), Object.fromEntries(knobs), Object.keys(node.nodes ?? {}).length];
}

/** Pairs the nodes of one scope. Each clue is tried on those that the better ones have left. */
class Pairing {
  /** From the old name to the new. */
  readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly before: Comp["nodes"],
    private readonly after: Comp["nodes"],
  ) {}

  get gone(): string[] {
    return Object.keys(this.before).filter((name) => !this.names.has(name));
  }

  get come(): string[] {
    return Object.keys(this.after).filter((name) => !this.taken.has(name));
  }

  pair(from: string, to: string): boolean {
    const [old, now] = [own(this.before, from), own(this.after, to)];
    if (!old || !now || this.names.has(from) || this.taken.has(to) || opOf(old) !== opOf(now)) return false;
    this.names.set(from, to);
    this.taken.add(to);
    return true;
  }

  /** Pairs the nodes that feed the same port of a pair, and so on upstream. */
  spreadFrom(starts: readonly string[]): void {
    const waiting = [...starts];
    for (const name of waiting) {
      const { inputs } = this.after[this.names.get(name)!]!;
      for (const [port, source] of Object.entries(this.before[name]!.inputs ?? {})) {
        const [from, to] = [sourceInScope(source), own(inputs, port)];
        if (to !== undefined && this.pair(from, sourceInScope(to))) waiting.push(from);
      }
    }
  }

  /** Pairs the nodes that have a key which no other has. */
  pairUnique(oldKey: (name: string) => unknown, newKey: (name: string) => unknown): void {
    const index = (names: readonly string[], keyOf: (name: string) => unknown): Map<unknown, string | undefined> => {
      const byKey = new Map<unknown, string | undefined>();
      for (const name of names) byKey.set(keyOf(name), byKey.has(keyOf(name)) ? undefined : name);
      return byKey;
    };
    const come = index(this.come, newKey);
    for (const [key, from] of index(this.gone, oldKey)) {
      const to = come.get(key);
      if (key !== undefined && from !== undefined && to !== undefined) this.pair(from, to);
    }
  }

  /** Pairs the nodes that have the same knobs and the same inputs, going downstream. */
  pairTwins(catalog: Catalog): void {
    const keyOf = (node: CompNode, rename: (name: string) => string): string | undefined => {
      const inputs = Object.entries(node.inputs ?? {}).map(([port, source]) => [port, rename(sourceInScope(source))]);
      return fingerprint([contentOf(node, catalog), Object.fromEntries(inputs)]);
    };
    const twins = new Map<string | undefined, string[]>();
    for (const name of this.come.reverse()) {
      const key = keyOf(this.after[name]!, (source) => source);
      if (!twins.get(key)?.push(name)) twins.set(key, [name]);
    }
    const gone = new Set(this.gone);
    const sourcesOf = (name: string): string[] => Object.values(this.before[name]!.inputs ?? {}).map(sourceInScope);
    walk(gone, {
      next: (name) => sourcesOf(name).filter((source) => gone.has(source)),
      leave: (name) => {
        const twin = twins.get(keyOf(this.before[name]!, (source) => this.names.get(source) ?? source))?.pop();
        if (twin !== undefined) this.pair(name, twin);
      },
    });
  }
}

function pairScope(before: Scope, after: Scope, catalog: Catalog): ReadonlyMap<string, string> {
  const pairing = new Pairing(before.nodes ?? {}, after.nodes ?? {});
  for (const name of pairing.gone) pairing.pair(name, name);
  if (pairing.gone.length === 0 || pairing.come.length === 0) return pairing.names;
  pairing.spreadFrom([...pairing.names.keys()]);
  const placeIn = (scope: Scope) => (name: string) => fingerprint(own(scope.layout, name));
  pairing.pairUnique(placeIn(before), placeIn(after));
  pairing.spreadFrom([...pairing.names.keys()]);
  pairing.pairTwins(catalog);
  return pairing.names;
}

/**
 * From the path of each node that is in both comps to its path in the second. A comp records no renames, so a node
 * whose name is gone is taken for a new one of its op that feeds the same port, lies in the same place, or has the
 * same knobs and inputs.
 */
export function pairNodes(before: Comp, after: Comp, catalog: Catalog): ReadonlyMap<string, string> {
  const paths = new Map<string, string>();
  function visit(old: Scope, oldGroup: string, now: Scope, newGroup: string): void {
    for (const [from, to] of pairScope(old, now, catalog)) {
      const [oldPath, newPath] = [pathIn(oldGroup, from), pathIn(newGroup, to)];
      paths.set(oldPath, newPath);
      if (isGroup(old.nodes![from]!)) visit(old.nodes![from]!, oldPath, now.nodes![to]!, newPath);
    }
  }
  visit(before, "", after, "");
  return paths;
}
