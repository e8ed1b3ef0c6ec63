import { z } from "zod";
import type { AtFrame } from "../data-type.ts";
import { builtInType } from "./built-in.ts";

function makeSchema() {
  const point = z.object({ frame: z.number(), at: z.tuple([z.number(), z.number()]).readonly(), error: z.number() });
  return z.object({ tracks: z.array(z.object({ name: z.string(), points: z.array(point) })) });
}

export type Tracks = z.infer<ReturnType<typeof makeSchema>>;

/** The tracks that were found at one time. */
type Places = readonly { readonly name: string; readonly at: readonly [number, number]; readonly error: number }[];

function split({ tracks }: Tracks): AtFrame<Places>[] {
  const byFrame = new Map<number, Places[number][]>();
  for (const { name, points } of tracks) {
    for (const { frame, at, error } of points) {
      if (!byFrame.has(frame)) byFrame.set(frame, []);
      byFrame.get(frame)!.push({ name, at, error });
    }
  }
  return [...byFrame].map(([frame, moment]) => ({ frame, moment }));
}

function join(moments: readonly AtFrame<Places>[]): Tracks {
  // The tracks keep their order, even if some of them start late.
  const fullest = moments.reduce<Places>((most, { moment }) => (moment.length > most.length ? moment : most), []);
  const byName = new Map<string, Tracks["tracks"][number]["points"]>(fullest.map(({ name }) => [name, []]));
  for (const { frame, moment } of moments) {
    for (const { name, at, error } of moment) {
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)!.push({ frame, at, error });
    }
  }
  return { tracks: [...byName].map(([name, points]) => ({ name, points })) };
}

/** Only neighbouring frames are blended: nothing is known of a track while it is lost. */
function between(before: AtFrame<Places>, after: AtFrame<Places>, frame: number): Places | undefined {
  if (after.frame - before.frame > 1) return undefined;
  const share = (frame - before.frame) / (after.frame - before.frame);
  const blend = (from: number, to: number): number => from + share * (to - from);
  const later = new Map(after.moment.map((place) => [place.name, place]));
  return before.moment.flatMap(({ name, at, error }) => {
    const to = later.get(name);
    return to ? [{ name, at: [blend(at[0], to.at[0]), blend(at[1], to.at[1])], error: Math.max(error, to.error) }] : [];
  });
}

/** Points that were followed through a shot. At one time it is a list of `{ name, at, error }`. */
export const Tracks = builtInType<Tracks, Places>(makeSchema, {
  id: "bipack.Tracks",
  version: 1,
  doc:
    "For each track, its place in pixels at each frame where it was found, in rising order. " +
    "The error is 1 minus the correlation with its pattern, so 0 is a perfect match.",
  timeline: { split, join, between },
});
