import type { Op } from "bipack/sdk";
import { Denoise } from "./denoise.ts";
import { Regrain } from "./regrain.ts";

export const grainOps: readonly Op[] = [Denoise, Regrain];
