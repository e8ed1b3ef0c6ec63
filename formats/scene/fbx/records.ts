// An FBX file is a tree of named records, each with a list of values. It is written in binary or as text.

export type Value = number | bigint | string | ArrayLike<number>;

export interface FbxRecord {
  readonly name: string;
  readonly values: readonly Value[];
  readonly children: readonly FbxRecord[];
}

export const childOf = (record: FbxRecord | undefined, name: string): FbxRecord | undefined =>
  record?.children.find((child) => child.name === name);

export const childrenOf = (record: FbxRecord | undefined, name: string): FbxRecord[] =>
  record?.children.filter((child) => child.name === name) ?? [];

export const textIn = (record: FbxRecord | undefined, name: string): string =>
  String(childOf(record, name)?.values[0] ?? "");

export function arrayIn(record: FbxRecord | undefined, name: string): ArrayLike<number> | undefined {
  const [value] = childOf(record, name)?.values ?? [];
  return typeof value === "object" ? value : undefined;
}

/** By name, the values of a record's properties. Each follows its name, two types and its flags. */
export const propertiesOf = (record: FbxRecord | undefined): Map<string, readonly Value[]> =>
  new Map(childrenOf(childOf(record, "Properties70"), "P").map(({ values }) => [String(values[0]), values.slice(4)]));
