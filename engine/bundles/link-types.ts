import { z } from "zod";
import { CORE_BUNDLE, type TypeDescription, type TypeReference } from "../../sdk/catalog.ts";
import type { DataType } from "../../sdk/data-type.ts";
import { getOrMake } from "../base/recent.ts";
import type { LoadedBundle } from "./bundle.ts";

export const typeKey = ({ id, version }: TypeReference): string => `${id} version ${version}`;

function typesOf(bundle: LoadedBundle): Set<DataType> {
  const ofOps = bundle.ops.flatMap((op) => [
    ...Object.values(op.inputs ?? {}).map((port) => (port.kind === "data" ? port.type : undefined)),
    ...Object.values(op.knobs ?? {}).map((knob) => knob.type),
    op.derive?.type,
  ]);
  const ofCasts = (bundle.casts ?? []).flatMap(({ from, to }) => [from, to]);
  return new Set([...(bundle.types ?? []), ...ofOps, ...ofCasts].filter((type) => type !== undefined));
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

const MAX_NESTED_COLLECTIONS = 4;

/** The structure that a schema admits. Its descriptions and the order of its fields do not count. */
function shapeOf(schema: z.core.$ZodType, depth = 0): string {
  // A Map or Set may hold the type itself, and a lazy schema is a new object at each level.
  if (depth === MAX_NESTED_COLLECTIONS) return "";
  const inner = (part: z.core.$ZodType): string => shapeOf(part, depth + 1);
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
  return JSON.stringify(json, sortKeys);
}

interface Declaration {
  readonly type: DataType;
  readonly bundle: LoadedBundle;
}

/** Groups the declarations by `typeKey`. Each group is sorted by bundle name, so that load order cannot matter. */
function declarationsOf(bundles: readonly LoadedBundle[]): Map<string, Declaration[]> {
  const declarations = new Map<string, Declaration[]>();
  for (const bundle of bundles.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    for (const type of typesOf(bundle)) getOrMake(declarations, typeKey(type), () => []).push({ type, bundle });
  }
  return new Map([...declarations].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Finds the bundles that give one type different shapes, each with a message. All of them fail but the built-in one.
 */
export function findShapeConflicts(bundles: readonly LoadedBundle[]): Map<LoadedBundle, string> {
  const conflicts = new Map<LoadedBundle, string>();
  for (const [key, declarations] of declarationsOf(bundles)) {
    if (new Set(declarations.map(({ type }) => type)).size === 1) continue;
    const shapes = declarations.map(({ type }) => shapeOf(type.schema));
    const builtIn = declarations.findIndex(({ bundle }) => bundle.name === CORE_BUNDLE);
    declarations.forEach(({ bundle }, index) => {
      const rival = declarations.find((_, other) => shapes[other] !== shapes[index]);
      if (!rival || shapes[index] === shapes[builtIn]) return;
      const names = [bundle.name, rival.bundle.name].sort().map((name) => `"${name}"`);
      const remedy = "Make them agree, or give one a new version";
      conflicts.set(bundle, `the bundles ${names.join(" and ")} declare ${key} with different shapes. ${remedy}`);
    });
  }
  return conflicts;
}

function oldestVersionOf({ version, migrations }: DataType): number {
  let oldest = version;
  while (typeof migrations?.[oldest - 1] === "function") oldest--;
  return oldest;
}

export interface LinkedType extends Declaration {
  readonly description: TypeDescription;
}

/** Picks one declaration for each `typeKey`: of several equal ones, that whose migrations reach furthest back. */
export function linkTypes(bundles: readonly LoadedBundle[]): Map<string, LinkedType> {
  const linked = new Map<string, LinkedType>();
  for (const [key, declarations] of declarationsOf(bundles)) {
    const chosen = declarations.toSorted((a, b) => oldestVersionOf(a.type) - oldestVersionOf(b.type))[0]!;
    const { id, version, doc } = chosen.type;
    const names = [...new Set(declarations.map(({ bundle }) => bundle.name))];
    linked.set(key, {
      ...chosen,
      description: { id, version, doc, bundles: names, oldestVersion: oldestVersionOf(chosen.type) },
    });
  }
  return linked;
}
