import type { Op } from "bipack/sdk";
import { Crop } from "./crop.ts";
import { Reformat } from "./reformat.ts";
import { Transform } from "./transform.ts";

export const transformOps: readonly Op[] = [Transform, Crop, Reformat];
