import { own } from "../../comp/document/document.ts";
import { CompError } from "../../comp/problems/problem.ts";
import type { BundleDescription, Catalog, OpDescription } from "../../sdk/catalog.ts";
import { type ConformanceResult, checkOp } from "./checks.ts";
import { withHarness } from "./harness.ts";
import type { StoredKnobs } from "./setups.ts";

export type { ConformanceResult };

export interface ConformanceOptions {
  readonly pluginFolders: readonly string[];
  /** The name of the bundle to test. */
  readonly bundle: string;
  /** By default, all of its ops. */
  readonly ops?: readonly string[];
  /** More samples, by op, such as those that name a file. */
  readonly samples?: Readonly<Record<string, readonly StoredKnobs[]>>;
  /** Where the files that samples read are; the bundle's folder by default. Written files go to a temporary one. */
  readonly folder?: string;
  readonly onResult?: (result: ConformanceResult) => void;
}

const invalid = (message: string): CompError => new CompError([{ severity: "error", message }]);

function findBundle({ bundles }: Catalog, name: string): BundleDescription {
  const bundle = bundles.find((candidate) => candidate.name === name);
  if (!bundle) throw invalid(`no bundle named "${name}" is loaded`);
  if (bundle.failure) throw invalid(`the bundle "${name}" did not load: ${bundle.failure}`);
  return bundle;
}

function findOps(catalog: Catalog, { bundle, ops }: ConformanceOptions): OpDescription[] {
  const all = catalog.ops.filter((op) => op.bundle === bundle);
  const unknown = ops?.find((name) => !all.some((op) => op.name === name));
  if (unknown !== undefined) throw invalid(`the bundle "${bundle}" has no op "${unknown}"`);
  return all.filter((op) => ops?.includes(op.name) ?? true);
}

/**
 * Checks that a bundle's ops keep the rules that the engine counts on, each at its defaults and at each of its samples.
 * It rejects with a `CompError` if there is no such bundle or op.
 */
export function runConformance(options: ConformanceOptions): Promise<ConformanceResult[]> {
  return withHarness(options.pluginFolders, async (engines) => {
    const { catalog } = engines.cold;
    const bundle = findBundle(catalog, options.bundle);
    const harness = { ...engines, folder: options.folder ?? bundle.folder };
    const results: ConformanceResult[] = [];
    for (const op of findOps(catalog, options)) {
      for await (const result of checkOp(harness, op, own(options.samples, op.name) ?? [])) {
        results.push(result);
        options.onResult?.(result);
      }
    }
    return results;
  });
}
