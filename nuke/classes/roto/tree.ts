// The text of a Roto's `curves` knob, as Nuke has written it since version 7, taken apart but not yet understood.
import { NoEqual } from "../../report.ts";
import { itemsOf, type Word } from "../../words.ts";

export const UNKNOWN_FORM = "its shapes are in a form that is not known";
const OLD_FORM = "its shapes are in Nuke 6's form. Open and save the script in a later Nuke";
const DEEPEST_LAYER = 16;

/** A list of numbers that may each be animated. Where all have keys at the same `times`, the keys leave those out. */
export interface Timed {
  readonly times: Word | undefined;
  readonly items: readonly Word[];
}

export interface Spline extends Timed {
  readonly flags: number;
}

export interface Element {
  readonly kind: "layer" | "shape" | "stroke";
  readonly name: string;
  readonly flags: number;
  /** Such as `bezier`. */
  readonly type: string;
  /** A shape has its outline, and then its feather's unless that is the same. */
  readonly splines: readonly Spline[];
  readonly transform: Timed;
  readonly attributes: ReadonlyMap<string, Word>;
  /** The lowest first, which is the reverse of Nuke's list. */
  readonly children: readonly Element[];
}

const KINDS: ReadonlyMap<string, Element["kind"]> = new Map([
  ["layer", "layer"],
  ["curvegroup", "shape"],
  ["cubiccurve", "stroke"],
]);

export const tagOf = (word: Word | undefined): string =>
  (word?.braced && /^\s*([a-z]+)(\s|$)/.exec(word.text)?.[1]) || "";

const inside = (word: Word | undefined): Word[] => itemsOf(word?.text ?? "").slice(1);
const section = (items: readonly Word[], tag: string): Word | undefined => items.find((item) => tagOf(item) === tag);

/** The section `tag`, or its form with shared times, whose tag ends in x. */
function timedIn(items: readonly Word[], tag: string): Timed {
  const [times, ...shared] = inside(section(items, `${tag}x`));
  return times ? { times, items: shared } : { times: undefined, items: inside(section(items, tag)) };
}

/** Of a section such as `{a opc 1 inv 0}`. */
export function attributesIn(word: Word | undefined): Map<string, Word> {
  const words = inside(word);
  return new Map(words.flatMap((value, index) => (index % 2 ? [[words[index - 1]!.text, value] as const] : [])));
}

function splineIn(word: Word): Spline {
  const items = inside(word);
  if (!section(items, "p") && !section(items, "px")) throw new NoEqual(UNKNOWN_FORM);
  return { ...timedIn(items, "p"), flags: Number(inside(section(items, "f"))[0]?.text) };
}

function elementIn(word: Word, kind: Element["kind"], depth: number): Element {
  if (depth > DEEPEST_LAYER) throw new NoEqual("its layers are nested too deeply");
  const [name, ...items] = inside(word);
  const [flags, type, curves] = kind === "layer" ? inside(section(items, "f")).slice(0, 1) : items;
  if (!name || (kind !== "layer" && !curves)) throw new NoEqual(UNKNOWN_FORM);
  const splines = kind === "stroke" ? [curves!] : itemsOf(curves?.text ?? "").filter(({ braced }) => braced);
  if (kind === "shape" && splines.length === 0) throw new NoEqual(UNKNOWN_FORM);
  return {
    kind,
    name: name.text,
    flags: Number(flags?.text),
    type: type?.text ?? "",
    splines: splines.map(splineIn),
    transform: timedIn(items, "t"),
    attributes: attributesIn(section(items, "a")),
    children: kind === "layer" ? elementsIn(items, depth + 1) : [],
  };
}

function elementsIn(items: readonly Word[], depth: number): Element[] {
  const elements = items.flatMap((item) => {
    const kind = KINDS.get(tagOf(item));
    if (!kind && !/^(f|tx?|a)$/.test(tagOf(item))) throw new NoEqual(UNKNOWN_FORM);
    return kind ? [elementIn(item, kind, depth)] : [];
  });
  return elements.reverse();
}

const trees = new WeakMap<Word, Element[]>();

/** The top of the tree, which is one layer, Root. */
export function treeIn(curves: Word | undefined): Element[] {
  if (!curves || curves.text.trim() === "") return [];
  if (!trees.has(curves)) {
    if (curves.text.trimStart().startsWith("AnimTree")) throw new NoEqual(OLD_FORM);
    const top = section(itemsOf(itemsOf(curves.text)[0]!.text), "n");
    if (!top) throw new NoEqual(UNKNOWN_FORM);
    trees.set(curves, elementsIn(inside(top), 0));
  }
  return trees.get(curves)!;
}
