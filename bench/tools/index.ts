import { blender } from "./blender.ts";
import { ffmpeg } from "./ffmpeg.ts";
import { oiiotool } from "./oiiotool.ts";
import type { Tool } from "./tool.ts";

export const PEERS: readonly Tool[] = [oiiotool, blender, ffmpeg];
