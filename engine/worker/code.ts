import type { FileType } from "../../sdk/file-type.ts";
import type { Bundle } from "../../sdk/op.ts";
import type { AnyStage } from "../../sdk/value-stage.ts";
import { getOrMake } from "../base/recent.ts";
import { type AnyOp, type BundleSource, opNamed } from "../bundles/bundle.ts";
import { importBundle } from "../bundles/import-bundle.ts";
import { SDK_STAGES, stageAt } from "../bundles/stages.ts";
import { runAs } from "./origin.ts";
import type { CodeName } from "./protocol.ts";

/** The bundles that this thread has loaded, by hash. The SDK's own stages have no bundle. */
const bundles = new Map<string | undefined, Promise<Bundle>>();

/** Each task looks its stage up, by its bundle and its key. */
const stages = new Map<string, AnyStage>();

const sources = new Map<string | undefined, BundleSource>();

/** The bundle that answers for this work: that of its file type, if it has one, and else that of its op or stage. */
export const sourceOf = (work: CodeName): BundleSource | undefined => sources.get((work.fileType ?? work).bundle);

export function addBundle(source: BundleSource): void {
  sources.set(source.hash, source);
  const code = runAs(source, undefined, () => importBundle(source)) as Promise<Bundle>;
  // The failure belongs to the tasks that need the bundle.
  code.catch(() => {});
  bundles.set(source.hash, code);
}

export async function findStage<Kind>({ bundle, key }: CodeName): Promise<Kind> {
  if (bundle === undefined) return SDK_STAGES.get(key) as Kind;
  const loaded = await bundles.get(bundle)!;
  return getOrMake(stages, `${bundle} ${key}`, () => stageAt(loaded, key)) as Kind;
}

export async function findOp({ bundle, key }: CodeName): Promise<AnyOp> {
  return opNamed(await bundles.get(bundle)!, key);
}

export async function findFileType({ fileType }: CodeName): Promise<FileType | undefined> {
  return fileType && (await bundles.get(fileType.bundle)!).fileTypes!.find(({ name }) => name === fileType.key);
}
