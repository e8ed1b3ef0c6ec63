import { sdkStages } from "../../sdk/imaging/stages.ts";
import type { Stage } from "../../sdk/stage.ts";
import { stageOfOp } from "../describe/compute-stage.ts";
import type { AnyOp } from "./bundle.ts";

/** Gives each stage of these ops a key that is the same on every thread. */
export function indexStages(ops: readonly AnyOp[]): Map<string, Stage> {
  return new Map(
    ops.flatMap((op) => [
      ...(op.compute ? [[op.name, stageOfOp(op)] as const] : []),
      ...(op.stages ?? []).map((stage, index) => [`${op.name}/${index}`, stage] as const),
    ]),
  );
}

export const SDK_STAGES: ReadonlyMap<string, Stage> = new Map(sdkStages.map((stage, index) => [`sdk/${index}`, stage]));
