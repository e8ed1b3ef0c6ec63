import type { Op } from "bipack/sdk";
import { GridWarp } from "./grid-warp.ts";
import { SplineWarp } from "./spline-warp.ts";

export const warpOps: readonly Op[] = [GridWarp, SplineWarp];
