import { sampleStage } from "../expression/sample-stage.ts";
import type { Stage } from "../stage.ts";
import { mappedStage } from "./mapped.ts";
import { projectiveStage } from "./projective.ts";
import { separableStage } from "./separable.ts";

/** The SDK's own stages, which no op needs to list. */
export const sdkStages: readonly Stage[] = [separableStage, projectiveStage, sampleStage, mappedStage];
