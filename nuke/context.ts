import type { Catalog, KnobDescription } from "../sdk/catalog.ts";
import type { WrittenKey } from "../sdk/curve.ts";
import type { NukeNode, Script } from "./script.ts";

/** A number as a comp stores it. */
export type Scalar = number | { readonly keys: readonly WrittenKey[] } | { readonly expr: string };

/** Where one of Nuke's knobs is in the comp, if it is there unchanged. */
export interface Home {
  readonly path: string;
  readonly knob: string;
  readonly description: Partial<KnobDescription> & Pick<KnobDescription, "kind">;
}

/** What a link needs to know of the node that it leads to. */
export interface Plan {
  readonly homes: ReadonlyMap<string, Home>;
  /** The path of the op that does the work, which is inside the node if that became a group. */
  readonly opPath: string;
}

export interface Context {
  readonly script: Script;
  readonly catalog: Catalog;
  readonly paths: ReadonlyMap<NukeNode, string>;
  /** Empty in the first of the two passes, which only finds them. */
  readonly plans: ReadonlyMap<NukeNode, Plan>;
  /** The length of all the text that links have copied. */
  readonly copied: { length: number };
  /** Goes before relative paths. */
  readonly folder: string;
  /** Whether the working space is ACEScg. */
  readonly isAces: boolean;
  /** Nuke's value for a knob that the text leaves out, if we know it. */
  defaultOf(node: NukeNode, knob: string): unknown;
  /** The path of a NoOp below the node, whose knobs `w` and `h` give the size of its format. */
  gaugeOf(node: NukeNode): string;
}
