import type { Format } from "../../sdk/box.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, isGroup, own } from "../document/document.ts";
import { isObject, type JsonObject } from "../document/json.ts";
import { findOp } from "../document/op-lookup.ts";
import { rewriteLinks } from "../edits/rewrite-links.ts";
import { linkedNode } from "../evaluate/link-path.ts";
import { flatten } from "../groups/flatten.ts";
import { everyNode, groupOf, nameOf, pathIn } from "../groups/paths.ts";
import { readSettings, resolveSettings } from "../settings/settings.ts";
import type { Change } from "./change.ts";
import { opOf, pairNodes } from "./renames.ts";
import { isSame, keysOfEither, meaningOf } from "./values.ts";

/** These are compared in their own ways, or are layout. */
const NODE_STRUCTURE = ["op", "bundle", "inputs", "knobs", "nodes", "layout"];
const COMP_STRUCTURE = ["bipack", "settings", "nodes", "layout"];
const LAYOUT_KNOBS: Readonly<Record<string, readonly string[]>> = { Backdrop: ["width", "height"] };

interface Side {
  readonly flat: Comp;
  readonly format: Format;
  /** The path that a node of this comp has in the second. */
  pathAfter(path: string): string;
}

/** A node in one of the two comps. */
interface Placed {
  readonly side: Side;
  readonly path: string;
  readonly node: CompNode;
}

type Difference = [name: string, from: unknown, to: unknown];

/** The entries that differ. Those of `nested` are compared one by one, as `nested.name`. */
function differences(a: JsonObject, b: JsonObject, skipped: readonly string[], nested?: string): Difference[] {
  return keysOfEither(a, b).flatMap((name): Difference[] => {
    if (skipped.includes(name)) return [];
    const [from, to] = [own(a, name), own(b, name)];
    const [old = {}, now = {}] = [from, to];
    if (name !== nested || !isObject(old) || !isObject(now)) return isSame(from, to) ? [] : [[name, from, to]];
    return differences(old, now, []).map(([inner, ...values]) => [`${name}.${inner}`, ...values]);
  });
}

function settingChanges(before: Comp, after: Comp, catalog: Catalog): Change[] {
  const [old, now] = [before, after].map((comp): JsonObject => {
    const { settings, problems } = readSettings(comp, catalog.colour);
    const { width, height, pixelAspect } = settings.format;
    const resolved = { ...settings, format: pixelAspect === 1 ? [width, height] : [width, height, pixelAspect] };
    return problems.length > 0 ? { ...resolved, ...comp.settings } : { ...comp.settings, ...resolved };
  });
  return differences(old!, now!, ["luma"], "vars").map(([setting, from, to]) => ({
    event: "setting",
    setting,
    from,
    to,
  }));
}

function wireChanges(old: Placed, now: Placed): Change[] {
  return keysOfEither(old.node.inputs, now.node.inputs).flatMap((port): Change[] => {
    const [from, to] = [own(old.node.inputs, port), own(now.node.inputs, port)];
    const followed =
      from && to && old.side.pathAfter(pathIn(groupOf(old.path), from)) === pathIn(groupOf(now.path), to);
    return from === to || followed ? [] : [{ event: "wire", node: now.path, port, from, to }];
  });
}

/** The node's knobs, with each link spelt as its target's whole path in the second comp. */
function knobsLinkedAfter({ side, path, node }: Placed, catalog: Catalog): CompNode["knobs"] {
  return rewriteLinks(node, catalog, (link) => {
    const linked = linkedNode(side.flat, catalog, path, link);
    return linked?.words ? { words: linked.words, names: [side.pathAfter(linked.node)] } : undefined;
  }).knobs;
}

function knobChanges(old: Placed, now: Placed, catalog: Catalog): Change[] {
  const names = differences(old.node.knobs ?? {}, now.node.knobs ?? {}, own(LAYOUT_KNOBS, opOf(now.node)) ?? []);
  if (names.length === 0) return [];
  const [readOld, readNew] = [old, now].map((placed) => {
    const [declared, linked] = [findOp(catalog, placed.node)?.knobs, knobsLinkedAfter(placed, catalog)];
    return (name: string): { value: unknown; meaning: unknown; isData: boolean } => {
      const knob = own(declared, name);
      const [value = knob?.default, relinked = value] = [own(placed.node.knobs, name), own(linked, name)];
      const isData = knob ? knob.kind === "data" : isObject(value) && "type" in value && "value" in value;
      return { value, meaning: meaningOf(knob, relinked, now.side.format), isData };
    };
  });
  return names.flatMap(([knob]): Change[] => {
    const [from, to] = [readOld!(knob), readNew!(knob)];
    if (isSame(from.meaning, to.meaning)) return [];
    const change = { event: "knob", node: now.path, knob, from: from.value, to: to.value } as const;
    return [from.isData || to.isData ? { ...change, isData: true } : change];
  });
}

function nodeChanges(old: Placed, now: Placed, catalog: Catalog): Change[] {
  const node = now.path;
  const fields = differences({ version: 1, ...old.node }, { version: 1, ...now.node }, NODE_STRUCTURE, "userKnobs");
  return [
    ...(nameOf(old.path) === nameOf(node) ? [] : [{ event: "renamed", node, from: old.path } as const]),
    ...wireChanges(old, now),
    ...knobChanges(old, now, catalog),
    ...fields.map(([field, from, to]): Change => ({ event: "field", node, field, from, to })),
  ];
}

function wholeNode(event: "added" | "removed", path: string, node: CompNode): Change {
  const nodes = isGroup(node) ? [...everyNode(node.nodes ?? {})].length : undefined;
  return { event, node: path, op: opOf(node), inputs: node.inputs, nodes };
}

/** What changed from one comp to another, apart from layout. Its time grows as the comps do. */
export function diffComps(before: Comp, after: Comp, catalog: Catalog): Change[] {
  const paths = pairNodes(before, after, catalog);
  const origins = new Map([...paths].map(([from, to]) => [to, from]));
  const sideOf = (comp: Comp, pathAfter: Side["pathAfter"]): Side => ({
    flat: flatten(comp),
    format: resolveSettings(comp).format,
    pathAfter,
  });
  const oldSide = sideOf(before, (path) => paths.get(path) ?? path);
  const newSide = sideOf(after, (path) => path);
  const oldNodes = new Map(everyNode(before.nodes));
  // What is inside an added or removed group goes without saying.
  const isListed = (path: string, comp: Comp, kept: ReadonlyMap<string, string>): boolean =>
    !kept.has(path) && (Object.hasOwn(comp.nodes, path) || kept.has(groupOf(path)));

  const removed = [...oldNodes].filter(([path]) => isListed(path, before, paths));
  return [
    ...settingChanges(before, after, catalog),
    ...differences(before, after, COMP_STRUCTURE).map(
      ([field, from, to]): Change => ({ event: "field", field, from, to }),
    ),
    ...removed.map(([path, node]) => wholeNode("removed", path, node)),
    ...[...everyNode(after.nodes)].flatMap(([path, node]): Change[] => {
      const origin = origins.get(path);
      if (origin === undefined) return isListed(path, after, origins) ? [wholeNode("added", path, node)] : [];
      const old = { side: oldSide, path: origin, node: oldNodes.get(origin)! };
      return nodeChanges(old, { side: newSide, path, node }, catalog);
    }),
  ];
}
