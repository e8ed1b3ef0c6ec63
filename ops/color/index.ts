import type { Op } from "bipack/sdk";

export const colorOps: readonly Op[] = [];
