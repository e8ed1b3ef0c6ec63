import type { Catalog, KnobDescription } from "../../sdk/catalog.ts";
import { type CompNode, own } from "../document/document.ts";
import { isObject } from "../document/json.ts";
import { findOp } from "../document/op-lookup.ts";
import { mayBeChannel } from "../evaluate/link-path.ts";
import { type Change, withChanges } from "../history/patch.ts";
import { holdsAnimation } from "../knobs/value.ts";
import { isBuiltIn } from "../variables/expand.ts";
import { markOf, replaceMarks } from "../variables/marks.ts";
import { withSection } from "./update.ts";

const WORD = String.raw`[\p{L}\p{Nl}\p{M}\p{Nd}_$\u200c\u200d]+`;
/**
 * A word and all that dots join to it. Expressions hold no strings or comments, so text can be searched. Words that
 * go on from a bracket, as in `points[0].at.x`, are matched with that bracket, and are no link.
 */
const PATH = new RegExp(String.raw`(?:[\])]\s*\.\s*)?${WORD}(?:\s*\.\s*${WORD})*`, "gu");
const LINK = new RegExp(String.raw`^${WORD}(?:\.${WORD})+$`, "u");
const DOT = /(\s*\.\s*)/;

/**
 * Gives the names that take the place of a link's first few words, or undefined to leave it alone.
 * `isDoubtful` marks what may be no link but a channel, in a per-pixel expression.
 */
export type LinkRewrite = (
  link: readonly string[],
  isDoubtful: boolean,
) => { words: number; names: readonly string[] } | undefined;

function rewriteText(expression: string, rewrite: LinkRewrite, isPerPixel = false): string {
  return expression.replace(PATH, (text) => {
    if ("])".includes(text[0]!)) return text;
    const pieces = text.split(DOT);
    const link = pieces.filter((_, at) => at % 2 === 0);
    const change = rewrite(link, isPerPixel && mayBeChannel(link));
    const names = change?.names.join(".");
    if (!change || names === link.slice(0, change.words).join(".")) return text;
    if (change.words === 0) return `${names}.${text}`;
    return names + pieces.slice(2 * change.words - 1).join("");
  });
}

function rewriteValue(value: unknown, rewrite: LinkRewrite): unknown {
  if (!holdsAnimation(value)) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => rewriteValue(item, rewrite));
    return items.every((item, at) => item === value[at]) ? value : items;
  }
  if (!isObject(value)) return value;
  const entries = Object.entries(value);
  const changes = entries.flatMap(([key, item]): Change[] => {
    const isExpression = key === "expr" && typeof item === "string" && entries.length === 1;
    const rewritten = isExpression ? rewriteText(item, rewrite) : rewriteValue(item, rewrite);
    return rewritten === item ? [] : [[key, rewritten]];
  });
  return withChanges(value, changes);
}

/** A per-pixel knob stores text, or a list of names and texts. */
function rewritePerPixel(value: unknown, rewrite: LinkRewrite): unknown {
  if (typeof value === "string") return rewriteText(value, rewrite, true);
  if (!Array.isArray(value)) return rewriteValue(value, rewrite);
  const pairs = value.map((pair: unknown) => {
    if (!Array.isArray(pair) || typeof pair[1] !== "string") return pair;
    const text = rewriteText(pair[1], rewrite, true);
    return text === pair[1] ? pair : pair.with(1, text);
  });
  return pairs.every((pair, at) => pair === value[at]) ? value : pairs;
}

/** A text shows a knob as `${Blur1.size}`. */
function rewriteShown(value: unknown, rewrite: LinkRewrite): unknown {
  if (typeof value !== "string") return rewriteValue(value, rewrite);
  return replaceMarks(value, (name) =>
    LINK.test(name) && !isBuiltIn(name) ? markOf(rewriteText(name, rewrite)) : undefined,
  );
}

function rewriterFor(knob: KnobDescription | undefined): typeof rewriteValue {
  if (knob?.perPixel) return rewritePerPixel;
  return knob?.kind === "text" ? rewriteShown : rewriteValue;
}

/** Rewrites the links in a node's knobs. It keeps the spacing of expressions, even of those that do not parse. */
export function rewriteLinks(node: CompNode, catalog: Catalog, rewrite: LinkRewrite): CompNode {
  const declared = findOp(catalog, node)?.knobs;
  const knobs = Object.entries(node.knobs ?? {})
    .filter(([knob]) => own(declared, knob)?.kind !== "data")
    .map(([knob, value]) => [knob, rewriterFor(own(declared, knob))(value, rewrite)]);
  return withSection(node, "knobs", Object.fromEntries(knobs));
}
