import { type Comp, nodeAt, own } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { type KnobPlace, splitParts, updateKnob, valueAt } from "../../comp/edits/keys.ts";
import { PARTS } from "../../comp/evaluate/cells.ts";
import type { KnobDescription } from "../../sdk/catalog.ts";
import { edit, getCatalog, getComp, inputImage, knobTitle, knobValue, settingsOf, useComp } from "../store/index.ts";
import { automaticValue } from "./automatic.ts";

/** What every control is given. */
export interface KnobProps {
  readonly node: string;
  readonly name: string;
  readonly knob: KnobDescription;
  /** As the comp holds it, or else the default. */
  readonly stored: unknown;
}

/** For the parts of a row that need not be redrawn as its value changes. */
export type KnobName = Omit<KnobProps, "stored">;

export function storedIn(comp: Comp, { node, name, knob }: KnobName): unknown {
  const set = own(nodeAt(comp, node)?.knobs, name);
  return set === undefined ? knob.default : set;
}

export const knobPropsOf = (named: KnobName, comp: Comp = getComp()): KnobProps => ({
  ...named,
  stored: storedIn(comp, named),
});

export const useKnobProps = (named: KnobName): KnobProps => ({
  ...named,
  stored: useComp((comp) => storedIn(comp, named)),
});

/** Such as `translate.x`. */
export function partName({ name, knob }: Pick<KnobProps, "name" | "knob">, path: KnobPlace["path"] = []): string {
  return [name, ...path.map((step) => PARTS[knob.kind]?.[Number(step)] ?? step)].join(".");
}

export function storedAt({ knob, stored }: KnobProps, path: KnobPlace["path"] = []): unknown {
  return valueAt(path.length > 0 && PARTS[knob.kind] ? splitParts(knob, stored) : stored, path);
}

/** One undo step that rewrites what is stored at a place. */
export function rewrite(verb: string, place: KnobPlace, update: (stored: unknown) => unknown): void {
  edit(`${verb} ${knobTitle(place.node, place.knob)}`, (comp) => updateKnob(comp, getCatalog(), place, update));
}

/** Stores a value as it is, in place of any animation. */
export const store = ({ node, name }: KnobProps, value: unknown): void =>
  rewrite("Set", { node, knob: name }, () => value);

function startingValue({ node, name }: KnobProps): unknown {
  const comp = getComp();
  const op = findOp(getCatalog(), nodeAt(comp, node)!)!;
  return automaticValue(op, name, inputImage(comp, node)?.format ?? settingsOf(comp).format);
}

/** The knob's value at the playhead, with a format as a list, and numbers in place of automatic. */
export function currentValue(props: KnobProps): unknown {
  const value = knobValue(props.node, props.name);
  if (value === null) return startingValue(props);
  const parts = props.knob.kind === "format" && value ? PARTS.format! : undefined;
  return parts ? parts.map((part) => valueAt(value, [part])) : value;
}
