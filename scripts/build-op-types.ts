import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { isNumbered, portName } from "../comp/document/ports.ts";
import { CORE_DESCRIPTIONS } from "../engine/base/paths.ts";
import type { KnobDescription, OpDescription, PortDescription } from "../sdk/catalog.ts";

const OUTPUT = "dist/types/sdk/api/built-in-ops.d.ts";

const quoted = (text: string): string => JSON.stringify(text);
/** On a line of its own, or the compiler would take it for a remark on the line before. */
const comment = (doc: string | undefined): string => (doc ? `/** ${doc.replaceAll("*/", "*\\/")} */\n` : "");

/** A choice such as `16` may be given as a number. The names of colour spaces, displays, views and looks are known only at run time. */
function choicesOf({ choices = [], offers }: KnobDescription): string {
  const numbers = choices.filter((choice) => /^[1-9]\d*$/.test(choice));
  return [...choices.map(quoted), ...numbers, ...(offers ? ["(string & {})"] : []), "Expression"].join(" | ");
}

/** What `readKnob` takes. */
function storedTypeOf(knob: KnobDescription): string {
  switch (knob.kind) {
    case "number":
    case "integer":
      return "Animated<number>";
    case "boolean":
      return "Animated<boolean | 0 | 1>";
    case "xy":
    case "xyz":
    case "color":
      return "Parts";
    case "box":
    case "format":
      return "readonly Animated<number>[]";
    case "choice":
      return choicesOf(knob);
    case "text":
    case "file":
    case "channel":
      return "string | Expression";
    case "channels":
      return "string | readonly string[] | Expression";
    case "curve":
    case "json":
    case "data":
      return "unknown";
  }
}

function spellingsOf([name, port]: [string, PortDescription]): string[] {
  const first = quoted(portName(name, port));
  return isNumbered(port) ? [first, `\`${name}\${number}\``] : [first];
}

function declarationOf({ name, doc, knobs, inputs }: OpDescription): string {
  // A group's ports and knobs are those that the artist gives it.
  if (name === "Group") return `  ${comment(doc)}Group: { knobs: Record<string, unknown>; ports: string };`;
  const lines = Object.entries(knobs).map(
    ([key, knob]) =>
      `    ${comment(knob.doc)}${quoted(key)}: ${storedTypeOf(knob)}${knob.default === null ? " | null" : ""};`,
  );
  const ports = Object.entries(inputs).flatMap(spellingsOf).join(" | ") || "never";
  return [`  ${comment(doc)}${name}: { ports: ${ports}; knobs: {`, ...lines, "  } };"].join("\n");
}

/** Gives "bipack/api" the built-in ops' knobs and ports, from the descriptions that the trial render has kept. */
export function buildOpTypes(): void {
  if (!existsSync(CORE_DESCRIPTIONS)) return;
  const ops: OpDescription[] = JSON.parse(readFileSync(CORE_DESCRIPTIONS, "utf8"));
  const lines = [
    'import type { Animated, Expression, Parts } from "./values.ts";',
    "export interface BuiltInOps {",
    ...ops.filter(({ role }) => role !== "display").map(declarationOf),
    "}",
  ];
  writeFileSync(OUTPUT, `${lines.join("\n")}\n`);
}
