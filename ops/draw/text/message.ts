import { type Metadata, OpError, type Settings } from "bipack/sdk";
import { spellEntry } from "../../../formats/exr/spelling.ts";

const MARK = /\$\$\{|\$\{([^}\n]*)(\}?)/g;
const FRAME = /^frame(?::(\d{1,2}))?$/;
const MOST_LISTED = 30;

function padded(frame: number, digits: number): string {
  const [whole, fraction] = String(Math.round(Math.abs(frame) * 1000) / 1000).split(".");
  return `${frame < 0 ? "-" : ""}${whole!.padStart(digits, "0")}${fraction ? `.${fraction}` : ""}`;
}

function spell(value: unknown): string {
  if (Array.isArray(value)) return value.map(spell).join(" ");
  if (typeof value === "object") return JSON.stringify(value);
  // Files hold 32-bit floats, whose 23.976 would read 23.97599983215332.
  const isFloat = typeof value === "number" && !Number.isInteger(value) && Math.fround(value) === value;
  return String(isFloat ? Number(value.toPrecision(7)) : value);
}

/** An animated knob would otherwise read 3.3333333333333335. */
function rounded(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(rounded);
  return typeof value === "number" ? Number(value.toFixed(3)) : value;
}

/** An entry of the metadata, as people write it. */
export const spellMetadata = (metadata: Metadata, key: string): string =>
  spellEntry(metadata, key) ?? spell(metadata[key]);

/** Fills in each `${…}` from these values, which are not searched for more. */
export function fillIn(message: string, frame: number, vars: Metadata, metadata: Metadata): string {
  return message.replace(MARK, (mark: string, name: string | undefined, close: string) => {
    if (name === undefined) return "${";
    if (close === "") throw new OpError("a ${ has no closing }. Write $${ to draw ${");
    const counter = FRAME.exec(name);
    if (counter) return padded(frame, Number(counter[1] ?? 0));
    if (Object.hasOwn(vars, name)) return spell(vars[name]);
    if (Object.hasOwn(metadata, name)) return spellMetadata(metadata, name);
    const known = ["frame", ...Object.keys(vars), ...Object.keys(metadata)];
    const listed = known.slice(0, MOST_LISTED).join(", ") + (known.length > MOST_LISTED ? "…" : "");
    const say = (cure: string): string =>
      `${mark} is no variable or knob, and not in the input's metadata. ${cure}, or use one of ${listed}`;
    const editorMessage = say("Add it under Variables in Comp Settings");
    throw new OpError(say(`Set it with --var ${name}=VALUE`), { editorMessage });
  });
}

interface TextContext {
  readonly frame: number;
  readonly settings: Settings;
  variable(name: string): Promise<unknown>;
}

/** A knob's text with its `${…}` filled in. A variable that someone has set wins over metadata, and that over the rest. */
export async function withVariables(
  text: string,
  knob: string,
  context: TextContext,
  metadata: Metadata,
): Promise<string> {
  const { frame, settings } = context;
  const vars: Record<string, unknown> = { ...settings.vars };
  try {
    for (const [, name, close] of text.matchAll(MARK)) {
      if (!close || FRAME.test(name!) || (Object.hasOwn(metadata, name!) && !Object.hasOwn(vars, name!))) continue;
      const value = await context.variable(name!);
      if (value !== undefined) vars[name!] = rounded(value);
    }
    return fillIn(text, frame, vars as Metadata, metadata);
  } catch (error) {
    throw error instanceof OpError ? new OpError(error.message, { knob, editorMessage: error.editorMessage }) : error;
  }
}
