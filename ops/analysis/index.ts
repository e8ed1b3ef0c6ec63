import type { Op } from "bipack/sdk";
import { AutoCrop } from "./auto-crop.ts";
import { CurveTool } from "./curve-tool.ts";
import { Deflicker } from "./deflicker.ts";

export const analysisOps: readonly Op[] = [CurveTool, Deflicker, AutoCrop];
