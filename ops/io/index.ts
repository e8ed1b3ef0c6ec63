import type { Op } from "bipack/sdk";

export const ioOps: readonly Op[] = [];
