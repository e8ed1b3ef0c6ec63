import type { Stage } from "../stage.ts";

/** The SDK's own stages, which no op needs to list. */
export const sdkStages: readonly Stage[] = [];
