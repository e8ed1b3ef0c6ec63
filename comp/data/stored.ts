import { isNumber, isObject, type JsonObject, put } from "../document/json.ts";
import { MAX_DATA_DEPTH } from "../document/limits.ts";
import { Fault } from "../problems/place.ts";
import { quote } from "../problems/wording.ts";
import { fromBase64 } from "./base64.ts";
import { packArray, TYPED_ARRAYS, unpackArray } from "./typed-arrays.ts";

/** What an analysis warned of, and the frames that it holds for. */
export interface StoredWarning {
  readonly message: string;
  readonly frames: string;
}

/** A data knob as the comp stores it. */
export interface StoredData {
  readonly type: string;
  readonly version: number;
  /** What `encodeData` gave. */
  readonly value: unknown;
  /** Of what was analysed. */
  readonly digest?: string;
  /** The frames that were analysed, as `formatFrames` writes them. */
  readonly frames?: string;
  /** A short digest for each of those frames in turn, which tells the stale ones from the rest. */
  readonly frameDigests?: string;
  /** By its name now, the name when it was analysed of each thing that was renamed in both the knobs and the value. */
  readonly renamed?: Readonly<Record<string, string>>;
  readonly warnings?: readonly StoredWarning[];
}

// What JSON lacks is stored as { "$": tag, "value": … }. An object with a "$" of its own is wrapped in the same way.

const tagged = (tag: string, value?: unknown): JsonObject => (value === undefined ? { $: tag } : { $: tag, value });

const CONSTANTS: ReadonlyMap<string, unknown> = new Map([
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["-0", -0],
]);
/** A gap in a sparse array. */
const HOLE = "hole";

/** Follows a walk through a value, so that a fault can say where it is. */
class Trail {
  private readonly steps: (string | number)[] = [];

  into<T>(step: string | number, item: unknown, convert: (item: unknown) => T): T {
    this.steps.push(step);
    const converted = convert(item);
    this.steps.pop();
    return converted;
  }

  fields(object: JsonObject, convert: (item: unknown) => unknown): Record<string, unknown> {
    const converted = {};
    for (const key of Object.keys(object)) put(converted, key, this.into(key, object[key], convert));
    return converted;
  }

  fault(cause: string): Fault {
    const path = this.steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    return new Fault(`value${path.slice(0, 20).join("")}${path.length > 20 ? "…" : ""} ${cause}`);
  }
}

/** Turns a value into JSON from which `decodeData` gives it back exactly. Plain JSON stays as it is. */
export function encodeData(root: unknown): unknown {
  const trail = new Trail();
  const ancestors = new Set<object>();

  function encode(value: unknown): unknown {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (Object.is(value, -0)) return tagged("-0");
    if (isNumber(value)) return value;
    if (value === undefined || typeof value === "number") return tagged(String(value));
    if (typeof value === "bigint") return tagged("bigint", String(value));
    if (typeof value !== "object") throw trail.fault(`is a ${typeof value}, which cannot be saved`);
    if (ancestors.has(value)) throw trail.fault("holds itself, which cannot be saved");
    if (ancestors.size === MAX_DATA_DEPTH) throw trail.fault(`is nested deeper than the limit of ${MAX_DATA_DEPTH}`);
    ancestors.add(value);
    const encoded = encodeObject(value);
    ancestors.delete(value);
    return encoded;
  }

  function encodeItems(items: readonly unknown[]): unknown[] {
    return Array.from(items, (item, index) => (index in items ? trail.into(index, item, encode) : tagged(HOLE)));
  }

  function encodeObject(value: object): unknown {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Array.prototype) return encodeItems(value as unknown[]);
    if (prototype === Object.prototype || prototype === null) {
      if (Object.getOwnPropertySymbols(value).length > 0) throw trail.fault("has a symbol key, which cannot be saved");
      const fields = trail.fields(value as JsonObject, encode);
      if (prototype === null) return tagged("Dictionary", fields);
      return Object.hasOwn(value, "$") ? tagged("Object", fields) : fields;
    }
    if (prototype === Set.prototype) return tagged("Set", encodeItems([...(value as Set<unknown>)]));
    if (prototype === Map.prototype) {
      const entries = [...(value as Map<unknown, unknown>)];
      return tagged(
        "Map",
        entries.map((entry, index) => trail.into(index, entry, () => encodeItems(entry))),
      );
    }
    if (prototype === Date.prototype) return tagged("Date", (value as Date).toJSON());
    if (value instanceof ArrayBuffer) return tagged("ArrayBuffer", packArray(new Uint8Array(value)));
    const type = TYPED_ARRAYS.find((known) => value instanceof known);
    if (type) return tagged(type.name, packArray(value as ArrayBufferView));
    throw trail.fault(`is an instance of ${value.constructor?.name || "a class"}, which cannot be saved`);
  }

  return encode(root);
}

const isPair = (entry: unknown): entry is [unknown, unknown] => Array.isArray(entry) && entry.length === 2;

/** The value that `encodeData` was given. It shares nothing with `json`. */
export function decodeData(json: unknown): unknown {
  const trail = new Trail();

  function decode(stored: unknown): unknown {
    if (Array.isArray(stored)) return decodeItems(stored);
    if (!isObject(stored)) return stored;
    if (!Object.hasOwn(stored, "$")) return trail.fields(stored, decode);
    const tag = typeof stored.$ === "string" ? stored.$ : "";
    if (CONSTANTS.has(tag)) return CONSTANTS.get(tag);
    const decoded = decodeTagged(tag, stored.value);
    if (decoded === undefined) throw trail.fault(`is damaged: it cannot be read as ${quote(stored.$)}`);
    return decoded;
  }

  function decodeItems(stored: readonly unknown[]): unknown[] {
    const items = new Array<unknown>(stored.length);
    stored.forEach((item, index) => {
      if (!isObject(item) || item.$ !== HOLE) items[index] = trail.into(index, item, decode);
    });
    return items;
  }

  function decodeTagged(tag: string, value: unknown): unknown {
    if (isObject(value)) {
      if (tag === "Dictionary") return Object.setPrototypeOf(trail.fields(value, decode), null);
      return tag === "Object" ? trail.fields(value, decode) : undefined;
    }
    if (Array.isArray(value)) {
      if (tag === "Map" && value.every(isPair)) return new Map(decodeItems(value) as [unknown, unknown][]);
      return tag === "Set" ? new Set(decodeItems(value)) : undefined;
    }
    if (tag === "Date" && value === null) return new Date(Number.NaN);
    if (typeof value !== "string") return undefined;
    if (tag === "Date") return Number.isNaN(Date.parse(value)) ? undefined : new Date(value);
    if (tag === "bigint") return /^-?\d+$/.test(value) ? BigInt(value) : undefined;
    if (tag === "ArrayBuffer") return fromBase64(value)?.buffer;
    const type = TYPED_ARRAYS.find((known) => known.name === tag);
    return type && unpackArray(type, value);
  }

  return decode(json);
}
