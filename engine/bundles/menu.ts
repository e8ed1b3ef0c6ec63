import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import type { MenuItem } from "../../sdk/catalog.ts";

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function checkItem(item: unknown, index: number): MenuItem {
  const fault = (what: string): Error => new Error(`menu.json, item ${index + 1}: ${what}`);
  if (!isRecord(item)) throw fault('expected an object, such as { "menu": "Color", "op": "Tint" }');
  for (const field of ["menu", "op"]) if (typeof item[field] !== "string") throw fault(`"${field}" must be text`);
  for (const field of ["label", "shortcut"]) {
    if (item[field] !== undefined && typeof item[field] !== "string") throw fault(`"${field}" must be text`);
  }
  if (item.knobs !== undefined && !isRecord(item.knobs)) throw fault('"knobs" must be an object');
  return item as unknown as MenuItem;
}

/** Reads a `menu.json`, which like a comp may have a byte-order mark, comments and trailing commas. */
export function parseMenu(bytes: Uint8Array): MenuItem[] {
  const encoding = bytes[0] === 0xff ? "utf-16le" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  const errors: ParseError[] = [];
  const menu: unknown = parse(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error) {
    const lines = text.slice(0, error.offset).split(/\r\n?|\n/);
    throw new Error(
      `menu.json, line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${printParseErrorCode(error.error)}`,
    );
  }
  if (!isRecord(menu) || !Array.isArray(menu.items)) throw new Error('menu.json must hold { "items": [ … ] }');
  return menu.items.map(checkItem);
}
