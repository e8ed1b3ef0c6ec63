import type { Clips, PlacedClip } from "../../comp/clips/clips.ts";
import { type Comp, type CompNode, isGroup, nodeAt, own } from "../../comp/document/document.ts";
import { groupBy } from "../../comp/document/group-by.ts";
import { isObject } from "../../comp/document/json.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { type ValuePath, valueAt } from "../../comp/edits/keys.ts";
import { PARTS } from "../../comp/evaluate/cells.ts";
import { isWithin, nameOf, pathIn } from "../../comp/groups/index.ts";
import type { Catalog, KnobDescription } from "../../sdk/catalog.ts";
import { type AnimatedCurve, animatedCurves } from "../curves/animated.ts";

/** A node, a knob, or a part of a knob. It stands for all the keys of the rows under it. */
export interface Row {
  readonly id: string;
  readonly label: string;
  /** Set on the row of a node: its path. */
  readonly node?: string;
  readonly clip?: PlacedClip;
  readonly curves: readonly AnimatedCurve[];
  readonly children: readonly Row[];
}

/** What an artist calls the last step of a path into a knob: a shape's name, `Point3`, or `x`. */
function labelOf(knob: KnobDescription, knobName: string, stored: unknown, path: ValuePath): string {
  const step = path.at(-1)!;
  if (typeof step === "string") return step;
  const parts = PARTS[knob.kind];
  if (parts) return parts[step] ?? String(step);
  const list = valueAt(stored, path.slice(0, -1)) as readonly unknown[];
  const item = list[step];
  if (isObject(item) && typeof item.name === "string" && item.name !== "") return item.name;
  const isNumber = (each: unknown): boolean =>
    !isObject(each) ? !Array.isArray(each) : "keys" in each || "expr" in each;
  if (list.length === 2 && list.every(isNumber)) return "xy"[step]!;
  const plural = path.findLast((each) => typeof each === "string") ?? knobName;
  return `${plural.replace(/s$/, "").replace(/^./, (first) => first.toUpperCase())}${step + 1}`;
}

/** Such as `shapes › Bezier1 › points › Point3 › at › x`. It throws unless the node has a value at that place. */
export function trailOf(comp: Comp, catalog: Catalog, { node, knob, path }: AnimatedCurve["place"]): string {
  const stored = nodeAt(comp, node)!;
  const description = findOp(catalog, stored)!.knobs[knob]!;
  const value = own(stored.knobs, knob) ?? description.default;
  const labels = path.map((_, at) => labelOf(description, knob, value, path.slice(0, at + 1)));
  return [description.label ?? knob, ...labels].join(" › ");
}

/** A roto has thousands of parts, and few are ever unfolded, so their rows are made when they are first asked for. */
function partRow(
  id: string,
  label: string,
  curves: readonly AnimatedCurve[],
  depth: number,
  name: (path: ValuePath) => string,
): Row {
  let children: Row[] | undefined;
  const deeper = (): Row[] =>
    groupBy(curves, ({ place }) => place.path[depth]).flatMap(([step, within]) =>
      step === undefined
        ? []
        : [partRow(`${id}/${step}`, name(within[0]!.place.path.slice(0, depth + 1)), within, depth + 1, name)],
    );
  return {
    id,
    label,
    curves,
    get children(): Row[] {
      children ??= deeper();
      return children;
    },
  };
}

/** Reading a node's keys takes a while, and a drag changes only a few nodes. */
const known = new WeakMap<CompNode, { readonly path: string; readonly catalog: Catalog; readonly rows: Row[] }>();

function knobRows(comp: Comp, catalog: Catalog, path: string, node: CompNode): Row[] {
  const kept = known.get(node);
  if (kept?.path === path && kept.catalog === catalog) return kept.rows;
  const curves = animatedCurves(comp, catalog, [path]).filter(({ stored }) => stored.length > 0);
  const rows = groupBy(curves, ({ place }) => place.knob).map(([name, within]) => {
    const knob = findOp(catalog, node)!.knobs[name]!;
    const nameOfPart = (part: ValuePath): string => labelOf(knob, name, own(node.knobs, name), part);
    return partRow(`${path}/${name}`, knob.label ?? name, within, 0, nameOfPart);
  });
  known.set(node, { path, catalog, rows });
  return rows;
}

function nodeRows(clips: Clips, path: string, label: string): Row[] {
  const node = nodeAt(clips.comp, path);
  if (!node) return [];
  const inside = Object.keys((isGroup(node) && node.nodes) || {}).map((name) => pathIn(path, name));
  const children = [
    ...knobRows(clips.comp, clips.catalog, path, node),
    ...inOrder(clips, inside).flatMap((inner) => nodeRows(clips, inner, nameOf(inner))),
  ];
  const clip = clips.of(path);
  if (!clip && children.length === 0) return [];
  return [{ id: path, label, node: path, clip, children, curves: children.flatMap(({ curves }) => curves) }];
}

const NAMES = new Intl.Collator(undefined, { numeric: true });

/** By name, but the node that stretches a clip is always listed, and right under it. */
function inOrder(clips: Clips, paths: readonly string[]): string[] {
  const stretchers = new Map(
    paths.flatMap((path) => {
      const clip = clips.of(path);
      const stretcher = clip && clips.stretcherOf(clip)?.node;
      return stretcher === undefined || stretcher === path ? [] : [[path, stretcher]];
    }),
  );
  const followers = new Set(stretchers.values());
  return paths
    .filter((path) => !followers.has(path))
    .sort(NAMES.compare)
    .flatMap((path) => (stretchers.has(path) ? [path, stretchers.get(path)!] : [path]));
}

/** The rows of those nodes that have keys or a clip. One inside a group that is listed is found under that group. */
export function rowsOf(clips: Clips, paths: readonly string[]): Row[] {
  const groups = paths.filter((path) => nodeAt(clips.comp, path)?.nodes);
  const outermost = paths.filter((path) => !groups.some((group) => isWithin(path, group)));
  return inOrder(clips, outermost).flatMap((path) => nodeRows(clips, path, path));
}

/** The clips of a row and of the nodes under it. */
export const clipsIn = ({ clip, children, node }: Row): PlacedClip[] =>
  node === undefined ? [] : [...(clip ? [clip] : []), ...children.flatMap(clipsIn)];

export interface Line {
  readonly row: Row;
  readonly depth: number;
  readonly isUnfolded: boolean;
}

/** The rows that no fold hides, from the top. Nodes start unfolded and knobs folded, and `toggled` are the other way. */
export function linesOf(rows: readonly Row[], toggled: ReadonlySet<string>, depth: number = 0): Line[] {
  return rows.flatMap((row) => {
    const isUnfolded = (row.node !== undefined) !== toggled.has(row.id);
    return [{ row, depth, isUnfolded }, ...(isUnfolded ? linesOf(row.children, toggled, depth + 1) : [])];
  });
}
