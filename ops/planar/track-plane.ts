// Tracking always sets out from the reference frame or a key, so a frame's result is the same in any range.
import type { Matrix, XY } from "bipack/sdk";
import type { Sighting } from "./match/follower.ts";
import { apart, levelled } from "./match/geometry.ts";
import { simplified } from "./models.ts";
import type { PlaneFrame } from "./plane-track.ts";
import { mixed } from "./reading.ts";
import { type Footage, Shot } from "./shot.ts";
import type { Key } from "./surface.ts";

type Path = ReadonlyMap<number, Sighting>;

/** In pixels: how much two paths may part beyond what their keys explain, and still be of the same thing. */
const SLACK = 2;

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Dissolves from the path that leaves one anchor into the path that leaves the next, so that neither is a jump. */
function joined(forwards: Path, backwards: Path, first: number, last: number, spots: readonly XY[], middle: XY): Path {
  function gapAt(frame: number): number {
    const [a, b] = [forwards.get(frame), backwards.get(frame)];
    return a && b && "pose" in a && "pose" in b ? apart(a.pose, b.pose, spots) : Number.POSITIVE_INFINITY;
  }
  const allowed = SLACK + 3 * Math.min(gapAt(first), gapAt(last));
  function at(frame: number, a: Sighting): Sighting {
    const b = backwards.get(frame) ?? a;
    if (frame === first || "lost" in b) return a;
    if (frame === last || "lost" in a) return b;
    // One of them has slipped, and an average would only be wrong by half.
    if (gapAt(frame) > allowed) return a.match > b.match ? a : b;
    const pose = mixed(levelled(a.pose, middle), levelled(b.pose, middle), (frame - first) / (last - first));
    return { pose, match: Math.max(a.match, b.match), doubt: Math.min(a.doubt, b.doubt) };
  }
  return new Map([...forwards].map(([frame, sighting]) => [frame, at(frame, sighting)]));
}

/** `asked` is in rising order. Of two keys at one frame the later counts, and one at the reference frame does not. */
export async function trackPlane(
  footage: Footage,
  asked: readonly number[],
  reference: number,
  keys: readonly Key[],
): Promise<PlaneFrame[]> {
  const shot = await Shot.open(footage, reference);
  if (!shot) return asked.map((frame) => ({ frame, lost: "blank" }));
  const { spots } = shot;
  const middle = spots[spots.length >> 1]!;
  const keyAt = new Map<number, Key | undefined>([
    ...keys.map((key) => [key.frame, key] as const),
    [reference, undefined],
  ]);
  const stops = [...keyAt.keys()].sort((a, b) => a - b);
  const follow = async (from: number, to: number): Promise<Path> =>
    shot.follow(await shot.anchorAt(keyAt.get(from)), to);

  const paths: Path[] = [];
  if (asked[0]! < stops[0]!) paths.push(await follow(stops[0]!, asked[0]!));
  for (const [index, first] of stops.entries()) {
    const last = stops[index + 1];
    if (last !== undefined && asked.some((frame) => frame > first && frame < last))
      paths.push(joined(await follow(first, last), await follow(last, first), first, last, spots, middle));
    else if (last === undefined && asked.at(-1)! > first) paths.push(await follow(first, asked.at(-1)!));
    else if (asked.includes(first)) paths.push(await follow(first, first));
  }

  const seen = new Map(paths.flatMap((path) => [...path]));
  return asked.flatMap((frame): PlaneFrame[] => {
    const sighting = seen.get(frame);
    if (!sighting || "lost" in sighting) return sighting ? [{ frame, lost: sighting.lost }] : [];
    const { pose, match, doubt } = sighting;
    const exact = simplified(levelled(pose, middle), spots, footage.knobs.model, shot.drawn.format.pixelAspect);
    const matrix = exact.map((entry) => rounded(entry, 8)) as unknown as Matrix;
    return [{ frame, matrix, match: rounded(match, 2), doubt: rounded(doubt, 2) }];
  });
}
