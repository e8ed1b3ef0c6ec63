import { inputOf, ROOT, resolve, settle, userKnobsOf, walk, wordAt } from "./references.ts";
import { excerpt, NoEqual } from "./report.ts";
import type { NukeNode, Script } from "./script.ts";

const DEEPEST = 4;
const LONGEST = 20_000;

/** Gives the text for one bracketed command, or undefined if it is not understood. */
export type Substitute = (command: string, argument: string) => string | undefined;

/** Replaces the commands that `substitute` knows, innermost first. No Tcl is run. */
export function expand(text: string, substitute: Substitute): string {
  let result = text;
  for (let depth = 0; depth < DEEPEST && result.includes("["); depth++) {
    let length = result.length;
    result = result.replace(/(?<!\\)\[([^[\]]*)\]/g, (whole, inner: string) => {
      const [command = "", ...words] = inner.trim().split(/\s+/);
      const value = substitute(command, words.join(" "));
      if (value === undefined) throw new NoEqual(`Tcl and Python are never run: ${excerpt(whole)}`);
      length += value.length;
      if (length > LONGEST) throw new NoEqual("its Tcl gives too long a text");
      return value;
    });
  }
  if (/(?<!\\)\[\w+ /.test(result)) throw new NoEqual(`Tcl and Python are never run: ${excerpt(result)}`);
  return result.replaceAll("\\[", "[");
}

export const readsKnob = (command: string): boolean => command === "value" || command === "knob";

/** What `[value path]` gives, if that never changes. */
export function fixedText(script: Script, from: NukeNode, path: string): string | undefined {
  const found = resolve(script, from, path);
  if (!found || found.rest.length > 0) return undefined;
  const { node, knob } = settle(script, found.node, found.knob);
  const [word, declared] = [wordAt(node, knob), userKnobsOf(node).get(knob)];
  if (word) return word.braced && word.text.includes("{") ? undefined : word.text;
  if (declared?.role !== "value") return undefined;
  return declared.items?.[0] ?? (declared.kind === "text" || declared.kind === "file" ? "" : "0");
}

/** What `[exists parent.input1]` gives with the wires as they are. */
export function isPlugged(script: Script, from: NukeNode, path: string): boolean | undefined {
  const { at, rest } = walk(script, from, path);
  const input = rest.length === 1 ? /^input(\d*)$/.exec(rest[0]!) : null;
  return input && at !== ROOT ? inputOf(at, Number(input[1])) !== undefined : undefined;
}
