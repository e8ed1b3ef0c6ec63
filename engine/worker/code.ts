import type { FileType } from "../../sdk/file-type.ts";
import type { Bundle } from "../../sdk/op.ts";
import type { AnyStage } from "../../sdk/value-stage.ts";
import { type AnyOp, type BundleSource, opsOf } from "../bundles/bundle.ts";
import { importBundle } from "../bundles/import-bundle.ts";
import { indexStages, SDK_STAGES } from "../bundles/stages.ts";
import { runAs } from "./origin.ts";
import type { CodeName } from "./protocol.ts";

interface Code {
  readonly ops: readonly AnyOp[];
  readonly fileTypes?: readonly FileType[];
  readonly stages: ReadonlyMap<string, AnyStage>;
}

/** The code that this thread has loaded, by each bundle's hash. The SDK's own stages have no bundle. */
const bundles = new Map<string | undefined, Promise<Code>>([
  [undefined, Promise.resolve({ ops: [], stages: SDK_STAGES })],
]);

const sources = new Map<string | undefined, BundleSource>();

/** The bundle that answers for this work: that of its file type, if it has one, and else that of its op or stage. */
export const sourceOf = (work: CodeName): BundleSource | undefined => sources.get((work.fileType ?? work).bundle);

export function addBundle(source: BundleSource): void {
  sources.set(source.hash, source);
  const code = runAs(source, undefined, () => importBundle(source)).then((exported): Code => {
    const bundle = exported as Bundle;
    return { ops: opsOf(bundle), fileTypes: bundle.fileTypes, stages: indexStages(bundle) };
  });
  // The failure belongs to the tasks that need the bundle.
  code.catch(() => {});
  bundles.set(source.hash, code);
}

export async function findStage<Kind>({ bundle, key }: CodeName): Promise<Kind> {
  return (await bundles.get(bundle)!).stages.get(key) as Kind;
}

export async function findOp({ bundle, key }: CodeName): Promise<AnyOp> {
  return (await bundles.get(bundle)!).ops.find(({ name }) => name === key)!;
}

export async function findFileType({ fileType }: CodeName): Promise<FileType | undefined> {
  return fileType && (await bundles.get(fileType.bundle)!).fileTypes!.find(({ name }) => name === fileType.key);
}
