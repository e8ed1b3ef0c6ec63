import { type Comp, nodeAt, own } from "../../../comp/document/document.ts";
import { isNodeName } from "../../../comp/document/names.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { PARTS } from "../../../comp/evaluate/cells.ts";
import { LINKABLE_KINDS, VALUES } from "../../../comp/evaluate/link-path.ts";
import { asWord, knobCalled } from "../../../comp/knobs/labels.ts";
import type { Catalog, KnobDescription } from "../../../sdk/catalog.ts";
import { FUNCTIONS } from "../../../sdk/expression/functions.ts";

const MAX_OFFERS = 8;
const NAME_AT_END = /(?<![\p{L}\p{Nd}_.])[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_.]*$/u;

export interface Offer {
  readonly name: string;
  readonly kind: "value" | "function" | "knob" | "node" | "part";
}

export interface Completion {
  /** Where the word that an offer replaces starts. */
  readonly from: number;
  readonly offers: readonly Offer[];
}

/** What accepting an offer types. */
export const textOfOffer = ({ name, kind }: Offer): string =>
  name + (kind === "function" ? "(" : kind === "node" ? "." : "");

const offer = (kind: Offer["kind"], names: readonly string[]): Offer[] => names.map((name) => ({ name, kind }));

function linkableKnobs(comp: Comp, catalog: Catalog, path: string): Record<string, KnobDescription> {
  const node = nodeAt(comp, path);
  const op = node && findOp(catalog, node);
  const knobs = Object.entries(op?.knobs ?? {}).filter(([, { kind }]) => LINKABLE_KINDS.includes(kind));
  const byLabel = knobs.flatMap(([name, knob]) => {
    const word = asWord(knob.label ?? "");
    return isNodeName(word) && knobCalled(op, word) === name ? [[word, knob] as const] : [];
  });
  return Object.fromEntries([...knobs, ...byLabel]);
}

/** All that may follow the names in `path`, in an expression on `node`. */
function offersAfter(comp: Comp, catalog: Catalog, node: string, path: readonly string[]): Offer[] {
  const group = node.split(".").slice(0, -1);
  const ownKnobs = linkableKnobs(comp, catalog, node);
  const partsOf = (knob?: KnobDescription): Offer[] => offer("part", (knob && PARTS[knob.kind]) ?? []);
  const [head, second, ...rest] = path;
  if (head === undefined) {
    const siblings = (group.length > 0 ? nodeAt(comp, group.join(".")) : comp)?.nodes ?? {};
    return [
      ...offer("value", VALUES),
      ...offer("knob", Object.keys(ownKnobs)),
      ...offer("node", [...(group.length > 0 ? ["parent"] : []), ...Object.keys(siblings)]),
      ...offer("function", Object.keys(FUNCTIONS)),
    ];
  }
  const target = head === "parent" && group.length > 0 ? group : [...group, head];
  const knobs = linkableKnobs(comp, catalog, target.join("."));
  if (second === undefined) return [...partsOf(own(ownKnobs, head)), ...offer("knob", Object.keys(knobs))];
  return rest.length === 0 ? partsOf(own(knobs, second)) : [];
}

/** Completes the name that `before`, the text up to the caret, ends with. */
export function complete(comp: Comp, catalog: Catalog, node: string, before: string): Completion {
  const path = NAME_AT_END.exec(before.slice(-200))?.[0].split(".");
  const typed = path?.pop();
  if (!path || typed === undefined) return { from: before.length, offers: [] };
  const matches = offersAfter(comp, catalog, node, path).filter(({ name }) =>
    name.toLowerCase().startsWith(typed.toLowerCase()),
  );
  // A whole name needs no list, and Enter must then end the typing.
  const isWhole = matches.some((match) => textOfOffer(match) === typed);
  return { from: before.length - typed.length, offers: isWhole ? [] : matches.slice(0, MAX_OFFERS) };
}
