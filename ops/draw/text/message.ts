import { type Metadata, OpError } from "bipack/sdk";
import { spellEntry } from "../../../formats/exr/spelling.ts";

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

/** Fills in each `${…}`. What is filled in is plain text, and is not searched for more. */
export function fillIn(message: string, frame: number, vars: Metadata, metadata: Metadata): string {
  return message.replace(/\$\$\{|\$\{([^}\n]*)(\}?)/g, (mark: string, name: string | undefined, close: string) => {
    if (name === undefined) return "${";
    if (close === "") throw new OpError("a ${ has no closing }. Write $${ to draw ${", { knob: "message" });
    const counter = FRAME.exec(name);
    if (counter) return padded(frame, Number(counter[1] ?? 0));
    if (Object.hasOwn(vars, name)) return spell(vars[name]);
    if (Object.hasOwn(metadata, name)) return spellEntry(metadata, name) ?? spell(metadata[name]);
    const known = ["frame", ...Object.keys(vars), ...Object.keys(metadata)];
    const listed = known.slice(0, MOST_LISTED).join(", ") + (known.length > MOST_LISTED ? "…" : "");
    const say = (cure: string): string =>
      `${mark} is no variable, and not in the input's metadata. ${cure}, or use one of ${listed}`;
    const editorMessage = say("Add it under Variables in Comp Settings");
    throw new OpError(say(`Set it with --var ${name}=VALUE`), { knob: "message", editorMessage });
  });
}
