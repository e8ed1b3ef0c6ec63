// What the tool knows of a CameraTracker: its tracks, its world and the artist's selection.
import { type CameraMoment, cameras } from "bipack/sdk";
import { frameOf, knobValue, nodeState, useComp, useDataKnob } from "bipack/ui";
import { useMemo } from "react";
import type { CameraSolve } from "../camera-solve.ts";
import type { Vector } from "../geometry.ts";
import { nameOf, type Track, unpackTracks } from "../tracks.ts";
import { cameraInWorld, pointOf, pointsByName, type World, type WorldKnobs, worldOf } from "../world.ts";

/** `distant` is used, but shows too little parallax to have a point. `tracked` has no solve to be judged by. */
export type Verdict = "placed" | "distant" | "rejected" | "tracked";

export interface ShownTrack extends Track {
  readonly name: string;
  readonly verdict: Verdict;
  /** In pixels, or NaN. */
  readonly error: number;
  /** In the solver's space. */
  readonly point: Vector | undefined;
}

export interface Shown extends CameraSolve {
  /** Without the deleted ones. */
  readonly tracks: readonly ShownTrack[];
  readonly points: ReadonlyMap<string, Vector>;
}

export type NamesKnob = "deleted" | "ground" | "origin" | "scale";

/** `shown` is what the tool's parts last drew, for its commands. `writer` is the node that it last exported through. */
export const tool = nodeState<{ selected: ReadonlySet<string>; shown?: Shown; writer?: string }>({
  selected: new Set(),
});

export const namesIn = (node: string, knob: NamesKnob): readonly string[] =>
  (knobValue(node, knob) as string[] | undefined) ?? [];

function tracksOf({ tracked: { tracks, frames }, solution }: CameraSolve): ShownTrack[] {
  return (unpackTracks(tracks, frames.length) ?? []).map((track, index) => {
    const [error, point] = [solution?.trackErrors[index] ?? Number.NaN, solution && pointOf(solution, index)];
    const judged = point ? "placed" : solution && error > solution.errorLimit ? "rejected" : "distant";
    return { ...track, name: nameOf(track, frames), error, point, verdict: Number.isNaN(error) ? "tracked" : judged };
  });
}

export function useShown(node: string): Shown | undefined {
  const solve = useDataKnob<CameraSolve>(node, "solve")?.value;
  const deleted = useComp(() => namesIn(node, "deleted"));
  const all = useMemo(() => {
    if (!solve) return undefined;
    const points = solve.solution ? pointsByName(solve.tracked, solve.solution) : new Map<string, Vector>();
    return { ...solve, tracks: tracksOf(solve), points };
  }, [solve]);
  return useMemo(() => {
    const gone = new Set(deleted);
    return all && { ...all, tracks: all.tracks.filter(({ name }) => !gone.has(name)) };
  }, [all, deleted]);
}

/** The index of the frame on show among those that were tracked, or -1. */
export const indexIn = (node: string, shown: Shown | undefined): number =>
  shown?.tracked.frames.indexOf(Math.round(frameOf(node))) ?? -1;

export const worldKnobs = (node: string): WorldKnobs => ({
  ground: namesIn(node, "ground"),
  origin: namesIn(node, "origin"),
  scale: namesIn(node, "scale"),
  distance: (knobValue(node, "distance") as number | undefined) ?? 1,
});

/** Undefined without a solve, or where a knob is at fault, which the engine reports. */
export function worldIn({ solution, points }: Shown, knobs: WorldKnobs): World | undefined {
  const world = solution && worldOf(solution, points, knobs);
  return world && "matrix" in world ? world : undefined;
}

export function cameraIn({ solution }: Shown, index: number, world: World): CameraMoment {
  return { ...cameras.standard, focal: solution!.focal, haperture: 1, matrix: cameraInWorld(solution!, index, world) };
}

export function selectedTracks(node: string, shown: Shown | undefined = tool.get(node).shown): ShownTrack[] {
  const { selected } = tool.get(node);
  return shown?.tracks.filter(({ name }) => selected.has(name)) ?? [];
}

export const select = (node: string, names: Iterable<string>): void => tool.set(node, { selected: new Set(names) });

export const pixels = (error: number): string => `${error.toFixed(2)} px`;
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
