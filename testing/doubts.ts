import type { CompNode } from "../comp/document/document.ts";
import { buildBundle } from "./cli.ts";
import type { Nodes } from "./engine.ts";

export const buildDoubtingBundle = (folder: string): Promise<string> =>
  buildBundle(new URL("doubting-plugin.ts", import.meta.url), folder);

export const doubting = (op: string, inputs: CompNode["inputs"]): CompNode => ({ op, bundle: "doubting", inputs });

/** It is over 1 from `first` to `last`, and the same picture at each of those frames. */
export const brightAt = (first: number, last: number): CompNode => ({
  op: "Constant",
  knobs: { color: { expr: `frame >= ${first} && frame <= ${last} ? 2 : 0.5` } },
});

export const writeOf = (source: string, file: string = "out.#.exr"): CompNode => ({
  op: "Write",
  inputs: { in: source },
  knobs: { file },
});

export const LOST_TRACK_SETTINGS = { first: 1, last: 6, format: [192, 128] };

/** Two corners of checks are tracked. From frame 4 on, a crop hides the one named `right`. */
export const LOST_TRACK: Nodes = {
  Checks: { op: "CheckerBoard" },
  Shot: { op: "Crop", inputs: { in: "Checks" }, knobs: { box: [0, 0, { expr: "frame < 4 ? 192 : 96" }, 128] } },
  Tracker1: {
    op: "Tracker",
    inputs: { in: "Shot" },
    knobs: {
      points: [
        { name: "left", frame: 1, at: [64, 64], search: 31 },
        { name: "right", frame: 1, at: [128, 64], search: 31 },
      ],
    },
  },
  Pin: { op: "MatchMove", inputs: { in: "Checks", motion: "Tracker1" } },
  Write1: writeOf("Pin"),
};
