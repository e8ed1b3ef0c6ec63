import type { Op } from "bipack/sdk";

export const timeOps: readonly Op[] = [];
