import type { BundleDescription, OpDescription } from "../../sdk/catalog.ts";
import type { Knobs } from "../../sdk/knobs.ts";
import type { Bundle, OpDeclaration } from "../../sdk/op.ts";
import type { Ports } from "../../sdk/ports.ts";

export type AnyOp = OpDeclaration<Ports, Knobs, unknown, unknown, unknown, unknown>;

/** A `bundle.js`, read once. Every thread runs this text, so a rebuild can never mix old code with new. */
export interface BundleSource {
  readonly file: string;
  readonly text: string;
  readonly hash: string;
}

/** What a `menu.json` holds. */
export type Menu = Pick<BundleDescription, "menu" | "menuColors">;

export interface LoadedBundle extends BundleSource, Menu, Omit<Bundle, "ops"> {
  readonly folder: string;
  /** The hash of its ui.js, if it has one. */
  readonly ui?: string;
  /** Empty if it has `lazyOps`. */
  readonly ops: readonly AnyOp[];
  /** Those of its `lazyOps`, as the build has recorded them. */
  readonly descriptions?: readonly OpDescription[];
}

/** Says where to find an op or a stage, in a way that holds on every thread. The SDK's own stages have no bundle. */
export interface CodeReference {
  readonly bundle: LoadedBundle | undefined;
  readonly key: string;
}

export const opsOf = (bundle: Bundle): readonly AnyOp[] => bundle.ops as readonly AnyOp[];

export const opNamed = (bundle: Bundle, name: string): AnyOp =>
  (bundle.lazyOps?.get(name)?.() ?? bundle.ops.find((op) => op.name === name)) as AnyOp;

/** The bundle with all of its ops loaded. */
export const withOpsLoaded = ({ lazyOps, ...bundle }: Bundle): Bundle =>
  lazyOps ? { ...bundle, ops: [...lazyOps.values()].map((load) => load()) } : bundle;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The node that built a step. The step's errors and its time are reported under this node. */
export interface Owner {
  readonly node: string;
  readonly bundle: LoadedBundle;
}
