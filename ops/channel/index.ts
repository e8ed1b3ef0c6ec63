import type { Op } from "bipack/sdk";

export const channelOps: readonly Op[] = [];
