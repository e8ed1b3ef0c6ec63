import type { FileType, LoadedFileType } from "../../sdk/file-type.ts";
import { sdkStages } from "../../sdk/imaging/stages.ts";
import type { Bundle } from "../../sdk/op.ts";
import type { AnyStage } from "../../sdk/value-stage.ts";
import { opsOf } from "./bundle.ts";
import { stageOfOp } from "./compute-stage.ts";

const decodeStages = new WeakMap<FileType, LoadedFileType["decodeStage"]>();

/** The stage that runs a file type's `decode`. A reader that keeps files open has a `release`, as a stage does. */
export function decodeStageOf(type: FileType): LoadedFileType["decodeStage"] {
  const stage = decodeStages.get(type) ?? {
    compute: (context) => type.read!.decode(context.params.path, context.params.layout, context.output, context),
    release: type.read?.release,
  };
  decodeStages.set(type, stage);
  return stage;
}

/** Gives each stage of a bundle a key that is the same on every thread. */
export function indexStages(bundle: Bundle): Map<string, AnyStage> {
  return new Map<string, AnyStage>([
    ...(bundle.fileTypes ?? []).map((type) => [`decode ${type.name}`, decodeStageOf(type)] as const),
    ...opsOf(bundle).flatMap((op) => [
      ...(op.compute ? [[op.name, stageOfOp(op)] as const] : []),
      ...(op.stages ?? []).map((stage, index) => [`${op.name}/${index}`, stage] as const),
    ]),
  ]);
}

export const SDK_STAGES: ReadonlyMap<string, AnyStage> = new Map(
  sdkStages.map((stage, index) => [`sdk/${index}`, stage]),
);
