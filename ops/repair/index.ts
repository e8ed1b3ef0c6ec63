import type { Op } from "bipack/sdk";
import { CleanPlate } from "./clean-plate.ts";
import { Inpaint } from "./inpaint.ts";

export const repairOps: readonly Op[] = [Inpaint, CleanPlate];
