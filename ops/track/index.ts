import type { Cast, Op } from "bipack/sdk";
import { MatchMove } from "./match-move.ts";
import { Tracker } from "./tracker.ts";
import { tracksToMotion } from "./tracks-to-motion.ts";

export const trackOps: readonly Op[] = [Tracker, MatchMove];
export const trackCasts: readonly Cast[] = [tracksToMotion];
