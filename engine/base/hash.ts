import { createHash, hash as hashOnce } from "node:crypto";
import { isImmutable } from "../../sdk/immutable.ts";
import { sharedValueOf } from "./shared-values.ts";

export const hashText = (text: string | Uint8Array): string => hashOnce("sha1", text, "base64url");

const hashesOfImmutables = new WeakMap<object, string>();

function serialiseObject(value: object): string {
  const known = hashesOfImmutables.get(value);
  if (known) return known;
  const shared = sharedValueOf(value);
  if (shared) return `@${shared.hash}`;
  if (!isImmutable(value)) return serialiseContent(value);
  const hash = `#${hashText(serialiseContent(value))}`;
  hashesOfImmutables.set(value, hash);
  return hash;
}

function serialiseContent(value: object): string {
  if (Array.isArray(value)) return `[${value.map(serialise).join()}]`;
  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return `${value[Symbol.toStringTag as never]}(${createHash("sha1").update(bytes).digest("base64url")})`;
  }
  if (value instanceof ArrayBuffer || value instanceof SharedArrayBuffer) return serialiseObject(new Uint8Array(value));
  if (value instanceof Map) return `Map${serialise([...value])}`;
  if (value instanceof Set) return `Set${serialise([...value])}`;
  if (value instanceof Date || value instanceof RegExp) return `<${value.valueOf()}>`;
  const fields = Object.entries(value).map(([key, field]) => `${JSON.stringify(key)}:${serialise(field)}`);
  return `{${fields.join()}}`;
}

/** A value as text for hashing. Unlike JSON, it tells NaN from null and -0 from 0. */
function serialise(value: unknown): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(value);
    case "number":
      return Object.is(value, -0) ? "-0" : String(value);
    case "bigint":
      return `${value}n`;
    case "object":
      return value === null ? "null" : serialiseObject(value);
    case "function":
    case "symbol":
      throw new TypeError(`params go to other threads, so they cannot hold a ${typeof value}`);
    default:
      return String(value);
  }
}

/** A short name for plain data, the same on every machine. */
export const hashOf = (...values: unknown[]): string => hashText(serialise(values));
