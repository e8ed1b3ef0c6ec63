import type { Op } from "bipack/sdk";
import { MotionBlur } from "./motion-blur.ts";
import { VectorGenerator } from "./vector-generator.ts";
import { VectorWarp } from "./vector-warp.ts";

export const flowOps: readonly Op[] = [VectorGenerator, MotionBlur, VectorWarp];
