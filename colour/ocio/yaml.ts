import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { Malformed } from "../lut/text-file.ts";
import { type Field, Fields } from "./fields.ts";

export function parseYaml(text: string): Field {
  // The library is loaded here, so that a comp without a config never pays for it.
  const { isMap, isScalar, isSeq, LineCounter, parseDocument }: typeof Yaml = createRequire(import.meta.url)("yaml");
  const lineCounter = new LineCounter();
  const { contents, errors } = parseDocument(text, { schema: "failsafe", lineCounter });
  if (errors[0]) throw new Malformed(errors[0].message.split("\n")[0]!);
  function fieldOf(node: unknown): Field {
    if (isSeq(node)) return node.items.map(fieldOf);
    if (!isMap(node)) return isScalar(node) ? String(node.value ?? "") : "";
    const entries = node.items.map(({ key, value }) => [String(fieldOf(key)), fieldOf(value)] as const);
    return new Fields(node.tag ?? "", new Map(entries), lineCounter.linePos(node.range![0]).line);
  }
  return fieldOf(contents);
}
