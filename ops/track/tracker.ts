import { defineOp, type ImageReader, knob, port, Tracks, type WorkTools } from "bipack/sdk";
import { Follower } from "./match/follower.ts";
import { type Placement, placementsByTrack, placementsSchema } from "./placements.ts";
import type { TrackPoint } from "./track.ts";

type Walk = (numbers: readonly number[]) => AsyncIterable<{ frame: number; inputs: { in: ImageReader } }>;
/** By track, and then by frame. */
type Found = ReadonlyMap<string, Map<number, TrackPoint>>;

/** Far finer than any track, and it keeps the comp small. */
const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

/** Follows all tracks through the frames in one direction, each from its placements on, so a frame is read once. */
async function sweep(
  walk: Walk,
  numbers: readonly number[],
  placements: readonly Placement[],
  found: Found,
  { log, checkCancelled }: WorkTools,
): Promise<void> {
  const waiting = new Map<number, Placement[]>();
  for (const each of placements) waiting.set(each.frame, [...(waiting.get(each.frame) ?? []), each]);
  const start = numbers.findIndex((frame) => waiting.has(frame));
  const followers = new Map<string, Follower>();

  for await (const { frame, inputs } of walk(numbers.slice(start))) {
    const stop = (name: string, why: string): void => {
      followers.delete(name);
      log.warn(`${name} is lost at frame ${frame}: ${why}`);
    };
    const place = async ({ name, at, pattern, search }: Placement): Promise<void> => {
      found.get(name)!.set(frame, { frame, at, error: 0 });
      const follower = await Follower.start(inputs.in, at, pattern, search);
      if ("lost" in follower) stop(name, follower.lost);
      else followers.set(name, follower);
    };
    const follow = async ([name, follower]: [string, Follower]): Promise<void> => {
      const match = await follower.step(inputs.in);
      checkCancelled();
      if ("lost" in match) return stop(name, match.lost);
      found
        .get(name)!
        .set(frame, { frame, at: [rounded(match.at[0]), rounded(match.at[1])], error: rounded(match.error) });
    };

    const placed = waiting.get(frame) ?? [];
    waiting.delete(frame);
    for (const { name } of placed) followers.delete(name);
    await Promise.all([...[...followers].map(follow), ...placed.map(place)]);
    if (followers.size + waiting.size === 0) return;
  }
}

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
        "pixels. Another entry of the same name corrects the track from its frame on.",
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
  async execute(context) {
    const { frames, knobs, log } = context;
    const asked = [...frames.numbers].sort((a, b) => a - b);
    const tracks = placementsByTrack(knobs.points, [asked[0]!, asked.at(-1)!], log);
    if (tracks.size === 0) log.warn("it has no points to track");
    const placements = [...tracks.values()].flat();
    const numbers = [...new Set([...asked, ...placements.map(({ frame }) => frame)])].sort((a, b) => a - b);
    const found: Found = new Map([...tracks.keys()].map((name) => [name, new Map()]));

    const walk: Walk = (some) => frames.of(some);
    const late = [...tracks.values()].map(([earliest]) => earliest!).filter(({ frame }) => frame > numbers[0]!);
    if (placements.length > 0) await sweep(walk, numbers, placements, found, context);
    if (late.length > 0) await sweep(walk, [...numbers].reverse(), late, found, context);

    const inOrder = (points: Map<number, TrackPoint>): TrackPoint[] =>
      [...points.values()].sort((a, b) => a.frame - b.frame);
    return { tracks: { tracks: [...found].map(([name, points]) => ({ name, points: inOrder(points) })) } };
  },
});
