import type { Op } from "bipack/sdk";
import { CleanPlate } from "./clean-plate.ts";

export const repairOps: readonly Op[] = [CleanPlate];
