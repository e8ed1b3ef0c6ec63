import type { Catalog, KnobDescription, OpDescription, PortDescription } from "../../sdk/catalog.ts";

const PAGE_WIDTH = 100;
const MIN_TEXT_WIDTH = 40;

type Row = readonly string[];

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter((word) => word !== "")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Aligned columns under a heading. The last column is wrapped. */
function table(heading: string, rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const widths = rows[0]!.slice(0, -1).map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const lines = rows.map((row): string => {
    const lead = `  ${widths.map((width, column) => row[column]!.padEnd(width)).join("  ")}  `;
    const text = wrap(row.at(-1)!, Math.max(PAGE_WIDTH - lead.length, MIN_TEXT_WIDTH));
    return (lead + text.join(`\n${" ".repeat(lead.length)}`)).trimEnd();
  });
  return [[heading, ...lines].join("\n")];
}

export const firstSentence = (doc: string): string => doc.split(/(?<=\.)\s+(?=[A-Z])/)[0]!;

/** By bundle, then by menu. */
export function opList({ bundles, ops }: Catalog): string {
  const sections = bundles.flatMap(({ name, menu, failure }): string[] => {
    if (failure !== undefined) return [];
    const rows = ops
      .filter((op) => op.bundle === name)
      .map((op): Row => [menu.find((item) => item.op === op.name)?.menu ?? "", op.name, firstSentence(op.doc)])
      .sort((a, b) => a[0]!.localeCompare(b[0]!, "en") || a[1]!.localeCompare(b[1]!, "en"));
    return table(`Bundle ${name}`, rows);
  });
  return sections.join("\n\n");
}

export function portRow([name, { countFrom, type, optional, doc = "" }]: [string, PortDescription]): Row {
  const numbered = countFrom === 0 ? `${name}0, ${name}1…` : `${name}, ${name}2…`;
  return [countFrom === undefined ? name : numbered, `${type?.id ?? "image"}${optional ? ", optional" : ""}`, doc];
}

function limits({ choices, min, max }: KnobDescription): string {
  if (choices !== undefined) return `One of: ${choices.join(", ")}.`;
  if (min === undefined) return max === undefined ? "" : `At most ${max}.`;
  return max === undefined ? `At least ${min}.` : `From ${min} to ${max}.`;
}

export function knobRow([name, knob]: [string, KnobDescription]): Row {
  const value = knob.default === null ? "auto" : JSON.stringify(knob.default);
  return [name, knob.kind, knob.type?.id ?? value, `${knob.doc ?? ""} ${limits(knob)}`];
}

export function opPage(op: OpDescription): string {
  const facts = [`bundle ${op.bundle}`, `version ${op.version}`];
  if (op.executable !== undefined) facts.push("Executable");
  if (op.derives !== undefined) facts.push(`gives ${op.derives.id}`);
  return [
    [`${op.name} (${facts.join(", ")})`, ...wrap(op.doc, PAGE_WIDTH)].join("\n"),
    ...table("Inputs", Object.entries(op.inputs).map(portRow)),
    ...table("Knobs", Object.entries(op.knobs).map(knobRow)),
    ...table(
      "Buttons",
      Object.entries(op.buttons ?? {}).map(([name, { doc }]) => [name, doc]),
    ),
  ].join("\n\n");
}
