import { damaged } from "../../source.ts";
import { Tokens } from "../tokens.ts";
import type { FbxRecord, Value } from "./records.ts";

const TOKEN = /"[^"]*"|[^\s,{}";:]+:?/y;
const GAP = /\s+|;[^\r\n]*/y;

function readValue(tokens: Tokens): Value {
  const { next } = tokens;
  if (next.length > 1 && next.startsWith('"')) return tokens.take().slice(1, -1).replaceAll("&quot;", '"');
  // An id may be too large for a number to hold exactly.
  if (/^-?\d{16,}$/.test(next)) return BigInt(tokens.take());
  if (/^[A-Za-z]$/.test(next)) return tokens.take();
  if (next === "" || Number.isNaN(Number(next))) throw tokens.expected("a value");
  return Number(tokens.take());
}

const isAtValue = ({ next }: Tokens): boolean => !["", "{", "}"].includes(next) && !next.endsWith(":");

function valuesOf(tokens: Tokens): Value[] {
  // Embedded files are written as `Content: , "…"`.
  tokens.accept(",");
  const values = isAtValue(tokens) ? [readValue(tokens)] : [];
  while (tokens.accept(",")) if (isAtValue(tokens)) values.push(readValue(tokens));
  return values;
}

/** An array is written as `*3 { a: 1,2,3 }`. */
function arrayOf(tokens: Tokens, name: string): number[] {
  const length = Number(tokens.take().slice(1));
  tokens.require("{");
  const values = tokens.accept("a:") ? valuesOf(tokens).map(Number) : [];
  tokens.require("}");
  if (values.length !== length) throw damaged(`${name} holds ${values.length} numbers, but states ${length}`);
  return values;
}

function recordOf(tokens: Tokens): FbxRecord {
  if (!tokens.next.endsWith(":")) throw tokens.expected("a record's name");
  const name = tokens.take().slice(0, -1);
  if (tokens.next.startsWith("*")) return { name, values: [arrayOf(tokens, name)], children: [] };
  const values = valuesOf(tokens);
  const children: FbxRecord[] = [];
  if (tokens.accept("{")) while (!tokens.accept("}")) children.push(recordOf(tokens));
  return { name, values, children };
}

export function parseText(text: string): FbxRecord[] {
  const tokens = new Tokens(text, TOKEN, GAP);
  const records: FbxRecord[] = [];
  while (tokens.next !== "") records.push(recordOf(tokens));
  return records;
}
