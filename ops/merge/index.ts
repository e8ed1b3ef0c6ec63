import type { Op } from "bipack/sdk";

export const mergeOps: readonly Op[] = [];
