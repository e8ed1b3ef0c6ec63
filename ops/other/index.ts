import type { Op } from "bipack/sdk";

export const otherOps: readonly Op[] = [];
