import type { Op } from "bipack/sdk";
import { Difference } from "./difference.ts";
import { Keyer } from "./keyer.ts";

export const keyerOps: readonly Op[] = [Keyer, Difference];
