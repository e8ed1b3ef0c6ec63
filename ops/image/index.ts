import type { Op } from "bipack/sdk";

export const imageOps: readonly Op[] = [];
