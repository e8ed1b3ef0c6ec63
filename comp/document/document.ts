/** A comp is the file's own JSON, never changed in place. Fields that this release does not know ride along. */
export interface Comp {
  readonly bipack: number;
  readonly settings?: StoredSettings;
  readonly nodes: Readonly<Record<string, CompNode>>;
  readonly layout?: Readonly<Record<string, readonly [number, number]>>;
  readonly [unknown: string]: unknown;
}

export interface StoredSettings {
  readonly first?: number;
  readonly last?: number;
  readonly fps?: number;
  readonly format?: readonly number[];
  readonly vars?: Readonly<Record<string, string>>;
  readonly ocio?: string;
  readonly workingSpace?: string;
  readonly view?:
    | string
    | { readonly lut: string; readonly space: string }
    | { readonly display?: string; readonly view?: string };
  readonly audio?: string;
  readonly audioOffset?: number;
  readonly [unknown: string]: unknown;
}

export interface CompNode {
  readonly op: string;
  readonly bundle?: string;
  readonly version?: number;
  readonly label?: string;
  readonly color?: unknown;
  /** Whether the graph shows its picture on it. */
  readonly thumbnail?: unknown;
  /** From a port to the name of a node. */
  readonly inputs?: Readonly<Record<string, string>>;
  readonly knobs?: Readonly<Record<string, unknown>>;
  /** By name, the declarations of knobs that the artist has added. */
  readonly userKnobs?: Readonly<Record<string, unknown>>;
  /** Of a group. */
  readonly nodes?: Comp["nodes"];
  readonly layout?: Comp["layout"];
  readonly [unknown: string]: unknown;
}

export const FORMAT_VERSION = 1;

/** Names come from users, and "constructor" is a fair name for a node, so inherited keys must never match. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

export const isGroup = (node: CompNode): boolean => node.op === "Group" && node.bundle === undefined;

/** The node at a path such as `Blur1` or `Soften.Blur1`. */
export function nodeAt(comp: Comp, path: string): CompNode | undefined {
  let node = own(comp.nodes, path);
  if (node) return node;
  let nodes: Comp["nodes"] | undefined = comp.nodes;
  for (const name of path.split(".")) {
    node = own(nodes, name);
    nodes = node && isGroup(node) ? node.nodes : undefined;
  }
  return node;
}
