import { type CompNode, own as ownField } from "../../../comp/document/document.ts";
import { dataPortBefore } from "../../../comp/document/ports.ts";
import type { KnobDescription, OpDescription } from "../../../sdk/catalog.ts";

export interface Section {
  /** Without one, its knobs are always shown. */
  readonly title?: string;
  readonly knobs: readonly string[];
}

/** As in Nuke: `channels`, the op's own knobs, then the mask and mix. `disable` is shown with the node's fields. */
export function sectionsOf({ knobs }: OpDescription): Section[] {
  const names = Object.keys(knobs);
  const own = names.filter((name) => !knobs[name]!.host);
  const host = names.filter((name) => knobs[name]!.host && name !== "disable");
  const hasOwnKnobs = own.some((name) => !knobs[name]!.user);
  const sectionOf = (knob: KnobDescription): string | undefined =>
    knob.section || (knob.user && hasOwnKnobs ? "User" : undefined);
  const inSection = (title?: string): string[] => own.filter((name) => sectionOf(knobs[name]!) === title);
  const titles = [...new Set(own.flatMap((name) => sectionOf(knobs[name]!) ?? []))];
  return [
    { knobs: [...host.filter((name) => name === "channels"), ...inSection()] },
    ...titles.map((title) => ({ title, knobs: inSection(title) })),
    { knobs: host.filter((name) => name !== "channels") },
  ].filter((section) => section.knobs.length > 0);
}

/** The knobs that the panel leaves out: the reference frames of further data ports, while unplugged and not set. */
export function idleKnobsOf(node: CompNode | undefined, op: OpDescription): string[] {
  return Object.entries(op.knobs).flatMap(([name, { referenceFor: port }]) => {
    const isIdle =
      port && dataPortBefore(op, port) && (ownField(node?.inputs, port) ?? ownField(node?.knobs, name)) === undefined;
    return isIdle ? [name] : [];
  });
}
