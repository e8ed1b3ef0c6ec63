import type { KnobDescription, OpDescription } from "../../sdk/catalog.ts";

/** What the panel calls a knob: `black_clamp` is "black clamp", and `shadows_gain` is "gain" under Shadows. */
export function labelOf(name: string, { label, section }: Pick<KnobDescription, "label" | "section">): string {
  const prefix = `${section?.toLowerCase()}_`;
  const short = name.startsWith(prefix) ? name.slice(prefix.length) : name;
  const words = short.replaceAll("_", " ").replace(/(?<=[a-z])[A-Z]/g, " $&");
  return label ?? words.replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase());
}

/** A label as one word of a link. */
export const asWord = (label: string): string => label.replaceAll(" ", "_");

/** The knob that someone means by a word: the one of that name, or else the only one that the panel labels so. */
export function knobCalled(op: Pick<OpDescription, "knobs"> | undefined, word: string): string | undefined {
  if (op && Object.hasOwn(op.knobs, word)) return word;
  const labelled = Object.entries(op?.knobs ?? {}).filter(
    ([name, knob]) => asWord(labelOf(name, knob)) === asWord(word),
  );
  return labelled.length === 1 ? labelled[0]![0] : undefined;
}
