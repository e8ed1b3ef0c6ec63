import type { Op } from "bipack/sdk";

export const filterOps: readonly Op[] = [];
