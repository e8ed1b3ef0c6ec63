import { isObject } from "../../../comp/document/json.ts";
import { parseJson } from "../../../comp/file/parse-json.ts";

const LINE_LENGTH = 38;

/** JSON for a narrow field: what fits stays on one line. */
export function formatJson(value: unknown, indent: string = ""): string {
  if (!Array.isArray(value) && !isObject(value)) return JSON.stringify(value) ?? "null";
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => formatJson(item, inner))
    : Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${formatJson(item, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const line = items.join(", ");
  if (indent.length + line.length <= LINE_LENGTH || line === "") return `${open}${line}${close}`;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** Why a text is not JSON, with its line and column. */
export function jsonFault(text: string): string | undefined {
  try {
    return parseJson(text) === undefined ? "expected a value" : undefined;
  } catch (error) {
    return (error as Error).message.replace(/the file ends too early.*/, "the text ends too early");
  }
}
