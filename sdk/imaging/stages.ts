import { sampleStage } from "../expression/sample-stage.ts";
import type { AnyStage } from "../value-stage.ts";
import { mapBoundsStage } from "./map-bounds.ts";
import { mappedStage } from "./mapped.ts";
import { projectiveStage } from "./projective.ts";
import { separableStage } from "./separable.ts";

/** The SDK's own stages, which no op needs to list. */
export const sdkStages: readonly AnyStage[] = [
  separableStage,
  projectiveStage,
  sampleStage,
  mappedStage,
  mapBoundsStage,
];
