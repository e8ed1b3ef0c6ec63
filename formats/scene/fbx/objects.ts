import { damaged } from "../../source.ts";
import { requireAtMost } from "../limits.ts";
import { childOf, childrenOf, type FbxRecord, propertiesOf, type Value } from "./records.ts";

/** A link from an object to another, or to one of that other's properties. */
interface Connection {
  readonly object: FbxObject;
  readonly property?: string;
}

export class FbxObject {
  /** Such as `Model` or `Geometry`. */
  readonly type: string;
  /** Such as `Camera` or `Mesh`. */
  readonly kind: string;
  readonly name: string;
  readonly own: ReadonlyMap<string, readonly Value[]>;
  readonly sources: Connection[] = [];
  readonly targets: FbxObject[] = [];

  constructor(
    readonly record: FbxRecord,
    private readonly template: ReadonlyMap<string, readonly Value[]> | undefined,
  ) {
    this.type = record.name;
    this.kind = String(record.values[2]);
    // Binary has the name before its type, and text has it after.
    this.name = String(record.values[1])
      .split("\0")[0]!
      .replace(/^\w+::/, "");
    this.own = propertiesOf(record);
  }

  /** A property's numbers when it is not animated, if the file states any. */
  stated(name: string): number[] | undefined {
    return (this.own.get(name) ?? this.template?.get(name))?.map(Number);
  }

  sourcesOf(type: string, property?: string): FbxObject[] {
    return this.sources
      .filter((each) => each.object.type === type && each.property === property)
      .map(({ object }) => object);
  }

  targetOf(type: string): FbxObject | undefined {
    return this.targets.find((target) => target.type === type);
  }
}

/** The scene's root, whose sources are the objects that have no parent. */
export function connectObjects(file: FbxRecord): FbxObject {
  const types = childrenOf(childOf(file, "Definitions"), "ObjectType");
  const templates = new Map(types.map((type) => [type.values[0], propertiesOf(childOf(type, "PropertyTemplate"))]));
  const records = childOf(file, "Objects")?.children ?? [];
  requireAtMost("objects", records.length / 20);
  const objects = new Map(
    records.map((each) => [String(each.values[0]), new FbxObject(each, templates.get(each.name))]),
  );
  const root = new FbxObject({ name: "Root", values: [], children: [] }, undefined);
  objects.set("0", root);
  for (const { values } of childrenOf(childOf(file, "Connections"), "C")) {
    const [how, from, to, property] = values.map(String);
    const [object, target] = [objects.get(from!), objects.get(to!)];
    // Exporters leave links to materials that they have dropped, but not from a place in the scene.
    if (!target && object?.type === "Model") throw damaged(`the parent of ${object.name} is not there`);
    if (!object || !target) continue;
    target.sources.push({ object, property: how === "OP" ? property : undefined });
    if (how === "OO") object.targets.push(target);
  }
  return root;
}
