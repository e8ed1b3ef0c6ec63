import { z } from "zod";
import { isObject, type JsonObject } from "../../comp/document/json.ts";

/** The structure that a schema admits, as JSON Schema. */
type Shape = JsonObject;

const MAX_NESTED_COLLECTIONS = 4;

/** A schema's descriptions and the order of its fields are no part of its shape. */
export function shapeOf(schema: z.core.$ZodType, depth = 0): Shape {
  // A Map or Set may hold the type itself, and a lazy schema is a new object at each level.
  if (depth === MAX_NESTED_COLLECTIONS) return {};
  const inner = (part: z.core.$ZodType): Shape => shapeOf(part, depth + 1);
  const json = z.toJSONSchema(schema, {
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }): void {
      delete jsonSchema.description;
      delete jsonSchema.title;
      delete jsonSchema.readOnly;
      jsonSchema.required?.sort();
      jsonSchema.enum?.sort();
      // JSON Schema has no words for these.
      const { def, bag } = zodSchema._zod;
      if (def.type === "custom") jsonSchema.instanceOf = (bag.Class as { name?: string } | undefined)?.name;
      if (def.type === "date" || def.type === "bigint" || def.type === "nan") jsonSchema.instanceOf = def.type;
      if (def.type === "map") jsonSchema.mapOf = [inner(def.keyType), inner(def.valueType)];
      if (def.type === "set") jsonSchema.setOf = inner(def.valueType);
    },
  });
  return { ...json, $schema: undefined };
}

function sortKeys(_key: string, value: unknown): unknown {
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

const textOf = (value: unknown): string | undefined => JSON.stringify(value, sortKeys);

function outline(shape: Shape): string {
  const { type, instanceOf, prefixItems, items, anyOf, mapOf, setOf } = shape;
  if (Array.isArray(prefixItems)) return `a tuple of ${prefixItems.length}`;
  if (Array.isArray(anyOf)) return anyOf.map(outline).join(" or ");
  if (Array.isArray(type)) return type.map((each) => outline({ type: each })).join(" or ");
  if (isObject(items)) return "a list of any length";
  if (mapOf || setOf) return mapOf ? "a Map" : "a Set";
  const name = String(instanceOf ?? type ?? "unknown value");
  return type === "null" ? name : `${/^[aeiou]/i.test(name) ? "an" : "a"} ${name}`;
}

/** The shapes within a shape, each under the text that leads to it in a path. */
function partsOf({ properties, prefixItems, items, mapOf, setOf }: Shape): Map<string, Shape> {
  const [key, entry] = Array.isArray(mapOf) ? mapOf : [];
  const parts: [string, unknown][] = [
    ...Object.entries(properties ?? {}).map(([name, part]): [string, unknown] => [`.${name}`, part]),
    ...Object.entries(prefixItems ?? []).map(([index, part]): [string, unknown] => [`[${index}]`, part]),
    ["[]", items ?? setOf],
    [".keys()", key],
    [".values()", entry],
  ];
  return new Map(parts.filter((part): part is [string, Shape] => isObject(part[1])));
}

export interface Difference {
  /** Such as `value.frames[].matrix`. */
  readonly path: string;
  /** What each side has there, in words that follow "is". */
  readonly a: string;
  readonly b: string;
}

/** Undefined if the shapes are the same. */
export function firstDifference(a: Shape, b: Shape, path = "value"): Difference | undefined {
  if (textOf(a) === textOf(b)) return undefined;
  const show = (words: (shape: Shape) => string, step = ""): Difference | undefined =>
    words(a) === words(b) ? undefined : { path: path + step, a: words(a), b: words(b) };

  const outer = show(outline);
  if (outer) return outer;
  const [partsA, partsB] = [partsOf(a), partsOf(b)];
  for (const step of new Set([...partsA.keys(), ...partsB.keys()])) {
    const presence = (shape: Shape): string => {
      const part = partsOf(shape).get(step);
      if (!part) return "absent";
      const isOptional = shape.properties && !(shape.required as string[] | undefined)?.includes(step.slice(1));
      return isOptional ? `${outline(part)} or undefined` : outline(part);
    };
    const inner = show(presence, step) ?? firstDifference(partsA.get(step)!, partsB.get(step)!, path + step);
    if (inner) return inner;
  }
  // Only a rule is left, such as a minimum or a list of choices.
  const rule = Object.keys({ ...a, ...b }).find((key) => textOf(a[key]) !== textOf(b[key]))!;
  return show((shape) => `${outline(shape)} with ${rule in shape ? `${rule} ${textOf(shape[rule])}` : `no ${rule}`}`);
}
