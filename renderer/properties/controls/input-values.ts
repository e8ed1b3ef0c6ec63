import { nodeAt, own } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { expressionOf } from "../../../comp/edits/key-list.ts";
import { pathIn } from "../../../comp/groups/paths.ts";
import { getCatalog, getComp, knobValue } from "../../store/index.ts";

/**
 * The node in whose input a colour knob's value lies, if it lies in one. For a knob that is exposed on a group, that is
 * the node inside.
 */
export function nodeWhoseInputHolds(node: string, knob: string): string | undefined {
  const stored = nodeAt(getComp(), node);
  const op = stored && findOp(getCatalog(), stored);
  if (op?.handles?.some((handle) => handle.kind === "color" && handle.color === knob)) return node;
  const ofInput = own(op?.knobs, knob)?.ofInput;
  if (ofInput && Object.entries(ofInput).every(([other, value]) => knobValue(node, other) === value)) return node;
  return Object.entries(stored?.nodes ?? {})
    .flatMap(([inner, { knobs = {} }]) =>
      Object.keys(knobs)
        .filter((name) => expressionOf(knobs[name]) === `parent.${knob}`)
        .map((name) => nodeWhoseInputHolds(pathIn(node, inner), name)),
    )
    .find((found) => found !== undefined);
}
