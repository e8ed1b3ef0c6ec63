import type { Op } from "bipack/sdk";
import { CDL } from "./cdl.ts";
import { Clamp } from "./clamp.ts";
import { Colorspace } from "./colorspace.ts";
import { Grade } from "./grade.ts";
import { LUT } from "./lut.ts";
import { Saturation } from "./saturation.ts";

export const colorOps: readonly Op[] = [Grade, Saturation, Clamp, Colorspace, LUT, CDL];
