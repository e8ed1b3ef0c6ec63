import { defineOp, knob, port, Tracks } from "bipack/sdk";
import { warnOfGaps } from "./gaps.ts";
import { pathsOf, placementsByTrack, placementsSchema } from "./placements.ts";
import { sweep } from "./sweep.ts";
import { TrackRun } from "./track-run.ts";

export const Tracker = defineOp({
  name: "Tracker",
  doc:
    "Follows patterns forwards and backwards through the shot when it is executed. " +
    "Wire it to the motion input of a MatchMove or a Roto. The image passes through.",
  inputs: { in: port.image({ doc: "The shot to track." }) },
  knobs: {
    points: knob.json([], placementsSchema, {
      doc:
        "Each track's name, and its place at one frame. pattern (21) and search (61) are the sides of squares, in " +
        "pixels. Another entry of the same name corrects the track from its frame on, and back to where it was lost.",
    }),
    tracks: knob.data(Tracks, { doc: "What was tracked." }),
  },
  handles: [{ kind: "tracker", points: "points", tracks: "tracks" }],
  samples: [
    {
      points: [
        { name: "a", frame: 2, at: [15, 16], pattern: 9, search: 21 },
        { name: "b", frame: 1, at: [22, 12] },
        { name: "b", frame: 3, at: [23, 13] },
      ],
    },
  ],
  rerun: {
    keep: ({ points, tracks }) => ({ tracks: { tracks: pathsOf(placementsByTrack(points), tracks?.tracks) } }),
    keyFrames: ({ points }) => points.map(({ frame }) => frame),
  },
  review({ knobs, frames, log }) {
    for (const track of knobs.tracks?.tracks ?? []) warnOfGaps(track, frames, log);
  },
  async execute(context) {
    const { frames, knobs, log } = context;
    const asked = [...frames.numbers].sort((a, b) => a - b);
    const tracks = placementsByTrack(knobs.points);
    if (tracks.size === 0) log.warn("it has no points to track");
    const paths = new Map(pathsOf(tracks, knobs.tracks?.tracks).map((path) => [path.name, path]));
    const runs = new Map(
      [...tracks].map(([name, placements]) => [name, new TrackRun(name, placements, paths.get(name), asked, log)]),
    );

    for (const direction of [1, -1] as const) {
      const legs = [...runs.values()].flatMap((run) => (direction > 0 ? run.forwardLegs() : run.backwardLegs()));
      for (const leg of await sweep(context, legs, direction)) runs.get(leg.placement.name)!.take(leg);
    }
    return { tracks: { tracks: [...runs.values()].map((run) => run.finish()) } };
  },
});
