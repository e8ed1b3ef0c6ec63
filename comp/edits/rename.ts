import type { Catalog } from "../../sdk/catalog.ts";
import { PARTS } from "../cells.ts";
import { type Comp, type CompNode, own } from "../document.ts";
import { compError } from "../fault.ts";
import { isObject } from "../json.ts";
import { findOp } from "../op-lookup.ts";
import { type Change, withChanges } from "../patch.ts";
import { isNodeName } from "../validate/fields.ts";
import { quote } from "../wording.ts";
import { withSection } from "./update.ts";

const PART_NAMES: readonly string[] = Object.values(PARTS).flat();
const WORD = String.raw`[\p{L}\p{Nl}\p{M}\p{Nd}_$\u200c\u200d]+`;
/** A word and all that dots join to it. Expressions hold no strings or comments, so text can be searched. */
const PATH = new RegExp(String.raw`(${WORD})(?:\s*\.\s*(${WORD}))?(?:\s*\.\s*${WORD})*`, "gu");

type Rewrite = (expression: string) => string;

function rewriteExpressions(value: unknown, rewrite: Rewrite): unknown {
  if (Array.isArray(value)) {
    const items = value.map((item) => rewriteExpressions(item, rewrite));
    return items.every((item, at) => item === value[at]) ? value : items;
  }
  if (!isObject(value)) return value;
  const entries = Object.entries(value);
  const changes = entries.flatMap(([key, item]): Change[] => {
    const isExpression = key === "expr" && typeof item === "string" && entries.length === 1;
    const rewritten = isExpression ? rewrite(item) : rewriteExpressions(item, rewrite);
    return rewritten === item ? [] : [[key, rewritten]];
  });
  return withChanges(value, changes);
}

/** Points a node's wires and links at new names. It keeps the spacing of expressions, even of those that do not parse. */
export function followRenames(node: CompNode, catalog: Catalog, names: ReadonlyMap<string, string>): CompNode {
  const declared = findOp(catalog, node)?.knobs;
  const rewrite: Rewrite = (expression) =>
    expression.replace(PATH, (path: string, head: string, second?: string) => {
      const name = names.get(head);
      if (name === undefined || second === undefined) return path;
      const isOwnKnob = own(declared, head) !== undefined && PART_NAMES.includes(second);
      return isOwnKnob ? path : name + path.slice(head.length);
    });
  const inputs = Object.entries(node.inputs ?? {}).map(([port, source]) => [port, names.get(source) ?? source]);
  const knobs = Object.entries(node.knobs ?? {})
    .filter(([knob]) => own(declared, knob)?.kind !== "data")
    .map(([knob, value]) => [knob, rewriteExpressions(value, rewrite)]);
  return withSection(withSection(node, "inputs", Object.fromEntries(inputs)), "knobs", Object.fromEntries(knobs));
}

/** Why the node `from` may not be called `to`, if it may not. */
export function checkName(comp: Comp, from: string, to: string): string | undefined {
  if (!isNodeName(to)) return `${quote(to)} cannot name a node. Use a letter or _, then letters, digits and _`;
  if (to !== from && Object.hasOwn(comp.nodes, to)) return `there is already a node named ${quote(to)}`;
  return undefined;
}

/** Rewrites every wire and expression that uses the name. It throws where `checkName` refuses. */
export function renameNode(comp: Comp, catalog: Catalog, from: string, to: string): Comp {
  if (from === to || !Object.hasOwn(comp.nodes, from)) return comp;
  const refusal = checkName(comp, from, to);
  if (refusal !== undefined) throw compError(refusal);
  const names = new Map([[from, to]]);
  const nodes = Object.entries(comp.nodes).map(([name, node]) => [
    names.get(name) ?? name,
    followRenames(node, catalog, names),
  ]);
  const layout = { [from]: undefined, [to]: own(comp.layout, from) };
  return withSection({ ...comp, nodes: Object.fromEntries(nodes) }, "layout", layout);
}
