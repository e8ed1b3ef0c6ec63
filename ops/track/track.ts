import type { Tracks } from "bipack/sdk";

export type Track = Tracks["tracks"][number];
export type TrackPoint = Track["points"][number];
