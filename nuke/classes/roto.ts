import type { Scalar } from "../context.ts";
import { readCurve } from "../curves.ts";
import type { Draft } from "../draft.ts";
import { excerpt, NoEqual } from "../report.ts";
import { itemsOf, numberIn, type Word } from "../words.ts";
import type { NukeClass, NukeClasses } from "./class.ts";
import { carryOutput } from "./draw.ts";

type Pair = readonly [Scalar, Scalar];

const DEEPEST_LAYER = 16;
const IS_OPEN = 0x20;
/** Attributes of the editor's tools and of strokes, and those that are read. */
const KNOWN = /^(os[wfb].*|str|ss[xy]|sp[xy]|sb|sf|tt|lt[nmt]|pt.*|opc|inv|vis|f[xy]|mb.*)$/;

const UNKNOWN_FORM = "its shapes are in a form that is not known";

/** Roto writes floats as their bits: `x3f800000` is 1. */
function floatIn({ text }: Word): number {
  const isBits = /^x[0-9a-f]{8}$/i.test(text);
  const bits = isBits ? new Float32Array(Uint32Array.of(Number.parseInt(text.slice(1), 16)).buffer)[0]! : undefined;
  const value = bits === undefined ? numberIn(text) : Number(bits.toPrecision(8));
  if (value === undefined || !Number.isFinite(value)) throw new NoEqual(UNKNOWN_FORM);
  return value;
}

/** What follows the tag of the first item that has one of `tags`. */
function section(items: readonly Word[], ...tags: string[]): { tag: string; items: Word[] } | undefined {
  for (const item of items) {
    const tag = item.braced ? /^\s*(\w+)/.exec(item.text)?.[1] : undefined;
    if (tag !== undefined && tags.includes(tag)) return { tag, items: itemsOf(item.text).slice(1) };
  }
  return undefined;
}

/** A number, an expression, a value for each of `times`, or keys of its own. */
function scalarIn(draft: Draft, word: Word | undefined, times: readonly number[] = []): Scalar {
  if (!word?.braced) return word ? floatIn(word) : 0;
  const items = itemsOf(word.text);
  if (items[0]?.text.startsWith("="))
    return { expr: draft.expression("curves", items[0].text.slice(1), () => undefined) };
  if (items.length === 0) return 0;
  // Where the times are shared, a key starts with its value. Its tangents follow, and are left to us.
  const keys = items.map((item, index) => {
    const numbers = item.braced ? itemsOf(item.text) : [item];
    if (item.braced && times.length === 0) return numbers.slice(0, 2).map(floatIn);
    if (items.length > 1 && items.length !== times.length) throw new NoEqual(UNKNOWN_FORM);
    return [times[index] ?? 0, ...numbers.slice(0, 1).map(floatIn)];
  });
  if (keys.some((key) => key.length < 2)) throw new NoEqual(UNKNOWN_FORM);
  if (keys.every(([, value]) => value === keys[0]![1])) return keys[0]![1]!;
  draft.report("differs", "between its keys, a shape moves along our smooth curves", "curves");
  return { keys: readCurve(keys.flatMap(([time, value]) => [`x${time}`, String(value)])).keys };
}

/** Each point is three pairs: its handle in, its place, and its handle out. */
function pairsIn(draft: Draft, curve: Word): Pair[] {
  const items = itemsOf(curve.text);
  if (Number(section(items, "f")?.items[0]?.text) & IS_OPEN) throw new NoEqual("it has an open spline");
  const points = section(items, "p", "px");
  if (!points) throw new NoEqual(UNKNOWN_FORM);
  const timing = points.tag === "px" ? points.items.shift() : undefined;
  const times = timing ? itemsOf(timing.text).map(floatIn) : [];
  if (points.items.length % 3 !== 0) throw new NoEqual(UNKNOWN_FORM);
  return points.items.map(({ text }) => {
    const [x, y] = itemsOf(text);
    return [scalarIn(draft, x, times), scalarIn(draft, y, times)];
  });
}

/** Reports what a shape or layer has that ours lack, and gives its attributes. */
function attributesOf(draft: Draft, name: string, items: readonly Word[]): Map<string, Word> {
  const transform = section(items, "t", "tx");
  // The first two numbers are only the pivot.
  if (transform && transform.items.length > (transform.tag === "tx" ? 3 : 2)) {
    draft.report("lost", `the transform of ${excerpt(name)} has no equal here`, "curves");
  }
  const words = section(items, "a")?.items ?? [];
  const pairs = words.flatMap((word, index): [string, Word][] => (index % 2 ? [[words[index - 1]!.text, word]] : []));
  const unknown = pairs.map(([key]) => key).filter((key) => !KNOWN.test(key));
  if (unknown.length > 0) draft.report("lost", `${excerpt(name)} loses its ${excerpt(unknown.join(", "))}`, "curves");
  return new Map(pairs);
}

function readShape(draft: Draft, [name, , type, curves, ...rest]: readonly Word[]): unknown[] {
  if (type?.text !== "bezier" || !name || !curves) throw new NoEqual("it has a shape that is no Bézier");
  const attributes = attributesOf(draft, name.text, rest);
  const read = (key: string, fallback: number): Scalar =>
    attributes.has(key) ? scalarIn(draft, attributes.get(key)) : fallback;
  const [main, soft] = itemsOf(curves.text);
  if (!main) throw new NoEqual(UNKNOWN_FORM);
  const [pairs, feathers] = [pairsIn(draft, main), soft?.braced ? pairsIn(draft, soft) : []];
  const unlessZero = (pair: Pair | undefined): Pair | undefined =>
    pair?.some((each) => each !== 0) ? pair : undefined;
  const points = Array.from({ length: pairs.length / 3 }, (_, index) => ({
    at: pairs[3 * index + 1],
    in: unlessZero(pairs[3 * index]),
    out: unlessZero(pairs[3 * index + 2]),
    feather: unlessZero(feathers[3 * index + 1]),
  }));
  if (read("ltt", 0) !== 0) draft.report("lost", `the lifetime of ${excerpt(name.text)} is not carried over`, "curves");
  const opacity = draft.calculate("a * b", [read("opc", 1), read("vis", 1)], (a, b) => a * b);
  const [feather, invert] = [read("fx", 0) || undefined, read("inv", 0) || undefined];
  return [{ name: name.text, points, feather, invert, opacity: opacity === 1 ? undefined : opacity }];
}

/** From the top down, as Nuke lists them. */
function shapesIn(draft: Draft, items: readonly Word[], depth: number): unknown[] {
  if (depth > DEEPEST_LAYER) throw new NoEqual("its layers are nested too deeply");
  return items.flatMap((item) => {
    const found = section([item], "layer", "curvegroup", "cubiccurve");
    if (found?.tag === "cubiccurve") throw new NoEqual("it has paint strokes");
    if (found?.tag !== "layer") return found ? readShape(draft, found.items) : [];
    const name = found.items[0]?.text ?? "";
    const attributes = attributesOf(draft, name, found.items);
    if (attributes.has("vis")) draft.report("lost", `the visibility of ${excerpt(name)} is not carried over`, "curves");
    return shapesIn(draft, found.items, depth + 1);
  });
}

/** The panel shows the selected shape's settings as knobs of the node. The shapes hold their own. */
const PANEL =
  /^(toolb|lifetime_|motionblur_|source_|brush_|colorOverlay|color$|view$|locked$|feather|opacity$|blending_mode$|inverted$|dynamic_|writeon_|openspline_|outline$|center$|translate$|rotate$|scale$)/;

const roto: NukeClass = {
  op: "Roto",
  same: "replace",
  defaults: { replace: false },
  inert: "cliptype format",
  build(draft): void {
    for (const knob of (draft.node.cloneOf ?? draft.node).knobs.keys()) if (PANEL.test(knob)) draft.ignore(knob);
    const written = draft.word("curves")?.text ?? "";
    const tree = section(itemsOf(itemsOf(written)[0]?.text ?? ""), "n");
    if (!tree && written.trim() !== "") throw new NoEqual(UNKNOWN_FORM);
    draft.knobs.shapes = shapesIn(draft, tree?.items ?? [], 0).reverse();
    carryOutput(draft, "rgba");
  },
};

export const ROTO_CLASSES: NukeClasses = { Roto: roto, RotoPaint: roto };
