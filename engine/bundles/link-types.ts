import { CORE_BUNDLE, type TypeDescription, type TypeReference } from "../../sdk/catalog.ts";
import type { DataType } from "../../sdk/data-type.ts";
import { getOrMake } from "../base/recent.ts";
import type { LoadedBundle } from "./bundle.ts";
import { firstDifference, shapeOf } from "./type-shape.ts";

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

const isBuiltIn = ({ bundle }: Declaration): boolean => bundle.name === CORE_BUNDLE;

/** Undefined if the two have one shape. */
function describeConflict(pair: readonly [Declaration, Declaration]): string | undefined {
  const [a, b] = pair.toSorted((x, y) => (x.bundle.name < y.bundle.name ? -1 : 1)) as [Declaration, Declaration];
  const difference = firstDifference(shapeOf(a.type.schema), shapeOf(b.type.schema));
  if (!difference) return undefined;
  const [nameA, nameB] = [a, b].map(({ bundle }) => `"${bundle.name}"`);
  const remedy = pair.some(isBuiltIn)
    ? `Import it instead: import { ${a.type.id.split(".").at(-1)} } from "bipack/sdk"`
    : "Make them agree, or give one a new version";
  return (
    `the bundles ${nameA} and ${nameB} declare ${typeKey(a.type)} with different shapes: ` +
    `${difference.path} is ${difference.a} in ${nameA}, but ${difference.b} in ${nameB}. ${remedy}`
  );
}

/**
 * Finds the bundles that give one type different shapes, each with a message. All of them fail but the built-in one.
 */
export function findShapeConflicts(bundles: readonly LoadedBundle[]): Map<LoadedBundle, string> {
  const conflicts = new Map<LoadedBundle, string>();
  for (const declarations of declarationsOf(bundles).values()) {
    const builtIn = declarations.filter(isBuiltIn);
    for (const declaration of declarations.filter((each) => !isBuiltIn(each))) {
      const rivals = (builtIn.length > 0 ? builtIn : declarations).filter(({ type }) => type !== declaration.type);
      const conflict = rivals.map((rival) => describeConflict([declaration, rival])).find(Boolean);
      if (conflict) conflicts.set(declaration.bundle, conflict);
    }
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

/** The built-in declaration comes first, so that no plugin changes how a built-in type behaves. */
const byPrecedence = (a: Declaration, b: Declaration): number =>
  Number(isBuiltIn(b)) - Number(isBuiltIn(a)) || oldestVersionOf(a.type) - oldestVersionOf(b.type);

/**
 * Picks one declaration for each `typeKey`: of several equal ones, that whose migrations reach furthest back. Its
 * behaviour in time comes from one that states it, since a copy of a type often holds no more than the schema.
 */
export function linkTypes(bundles: readonly LoadedBundle[]): Map<string, LinkedType> {
  const linked = new Map<string, LinkedType>();
  for (const [key, declarations] of declarationsOf(bundles)) {
    const ranked = declarations.toSorted(byPrecedence);
    const chosen = ranked[0]!;
    const { timeline, timeless } = (ranked.find(({ type }) => type.timeline || type.timeless) ?? chosen).type;
    const { fields } = (ranked.find(({ type }) => type.fields) ?? chosen).type;
    const { id, version, doc } = chosen.type;
    const names = [...new Set(declarations.map(({ bundle }) => bundle.name))];
    linked.set(key, {
      bundle: chosen.bundle,
      // A spread would make the schemas of the built-in types, which most comps never need.
      type: Object.create(chosen.type, {
        timeline: { value: timeline },
        timeless: { value: timeless },
        fields: { value: fields },
      }),
      description: {
        id,
        version,
        doc,
        bundles: names,
        oldestVersion: oldestVersionOf(chosen.type),
        ...(chosen.type.empty !== undefined && { hasEmpty: true }),
        ...(fields && { fields: Object.keys(fields) }),
      },
    });
  }
  return linked;
}
