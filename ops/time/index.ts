import type { Op } from "bipack/sdk";
import { FrameHold } from "./frame-hold.ts";
import { TimeOffset } from "./time-offset.ts";

export const timeOps: readonly Op[] = [TimeOffset, FrameHold];
