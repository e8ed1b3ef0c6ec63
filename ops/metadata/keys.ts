// Knobs that choose keys of the metadata, by name or with `*`.
import { type Knob, knob, z } from "bipack/sdk";

/** Text has spaces or commas between its keys. A list can also name a key that holds either. */
export type KeyPatterns = string | readonly string[];

const SCHEMA = z.union([z.string(), z.array(z.string())], 'expected keys, such as "timecode dpx:*", or a list of them');

export const keysKnob = (patterns: string, options: { doc: string; section?: string }): Knob<KeyPatterns> =>
  knob.json<KeyPatterns>(patterns, SCHEMA, options);

/** It looks for the pieces between the stars in turn. A regular expression could take for ever over many stars. */
function matches(key: string, pattern: string): boolean {
  const [head = "", ...pieces] = pattern.split("*");
  const tail = pieces.pop();
  if (tail === undefined) return key === pattern;
  let at = head.length;
  for (const piece of pieces) {
    const found = key.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return key.startsWith(head) && key.endsWith(tail) && at <= key.length - tail.length;
}

export function keyTest(patterns: KeyPatterns): (key: string) => boolean {
  const list = typeof patterns === "string" ? patterns.split(/[\s,]+/) : patterns;
  return (key) => list.some((pattern) => matches(key, pattern));
}
