import type { Op } from "bipack/sdk";

export const transformOps: readonly Op[] = [];
