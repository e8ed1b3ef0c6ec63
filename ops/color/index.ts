import type { Op } from "bipack/sdk";
import { Clamp } from "./clamp.ts";
import { Grade } from "./grade.ts";
import { Saturation } from "./saturation.ts";

export const colorOps: readonly Op[] = [Grade, Saturation, Clamp];
