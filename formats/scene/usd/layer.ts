// One USD file, whether text or binary, before its links to others are followed.

/** Tuples and arrays of numbers are flat, and a quaternion is x, y, z, w. Null is `None`, which hides weaker values. */
export type UsdValue = number | string | boolean | null | ArrayLike<number> | readonly string[];

export interface Attribute {
  type?: string;
  value?: UsdValue;
  samples?: { readonly times: ArrayLike<number>; readonly values: readonly UsdValue[] };
  interpolation?: string;
  hasSpline?: boolean;
}

/** A sublayer, reference, payload or inherited class. A time t in what it leads to is `offset + scale * t` here. */
export interface Link {
  /** Empty for a link within the same layers. */
  readonly file: string;
  /** Empty for the file's default prim. */
  readonly prim: string;
  readonly offset: number;
  readonly scale: number;
}

/** What one layer says of a list of links. `explicit` replaces what weaker layers say, and the others change it. */
export type ListEdit = Partial<Record<"explicit" | "prepend" | "append" | "add" | "delete", Link[]>>;

export const LINK_KINDS = ["inherits", "references", "payload", "specializes"] as const;
export type LinkKind = (typeof LINK_KINDS)[number];

/** What one layer says of a prim. The layer's own metadata is that of its root. */
export class PrimSpec {
  specifier: "def" | "over" | "class" = "over";
  type = "";
  readonly metadata = new Map<string, UsdValue>();
  readonly attributes = new Map<string, Attribute>();
  readonly children = new Map<string, PrimSpec>();
  readonly links: Partial<Record<LinkKind | "subLayers", ListEdit>> = {};
  /** By set, the variant that is chosen. */
  readonly chosen = new Map<string, string>();
  /** By `{set=variant}`. */
  readonly variants = new Map<string, PrimSpec>();

  attribute(name: string): Attribute {
    if (!this.attributes.has(name)) this.attributes.set(name, {});
    return this.attributes.get(name)!;
  }

  /** The child or the variant of that name, which is made if need be. */
  inner(name: string): PrimSpec {
    const known = name.startsWith("{") ? this.variants : this.children;
    if (!known.has(name)) known.set(name, new PrimSpec());
    return known.get(name)!;
  }
}
