import type { Op } from "bipack/sdk";
import { MatchMove } from "./match-move.ts";
import { Tracker } from "./tracker.ts";
import { WriteTracks } from "./write-tracks.ts";

export const trackOps: readonly Op[] = [Tracker, MatchMove, WriteTracks];
