// The tracks that a known camera would give, with no pictures drawn.
import type { Tracked } from "../ops/camera-track/camera-solve.ts";
import { packTracks, type Track } from "../ops/camera-track/tracks.ts";
import { axesOf, cameraAt, type MadeShot, randomOf, type Triple } from "./made-shots.ts";

export interface Tracking {
  /** How many are seen at each frame. */
  readonly count?: number;
  /** In pixels: about how far each track jitters, and drifts in ten frames. */
  readonly noise?: number;
  /** The share of the tracks that slide away at a pixel a frame or so. */
  readonly strays?: number;
  /** The nearest and farthest that a point lies, unless the ground at y = 0 comes first. */
  readonly depths?: readonly [number, number];
  readonly pixelAspect?: number;
  readonly seed?: number;
}

const [WIDTH, HEIGHT] = [640, 360];

/** Its format is 640 × 360 on the screen. */
export function madeTracks(shot: MadeShot, tracking: Tracking = {}): Tracked {
  const { count = 80, noise = 0.1, strays = 0, depths: [near, far] = [4, 20], pixelAspect = 1, seed = 0 } = tracking;
  let drawn = 1_000_003 * seed;
  const random = (): number => randomOf(++drawn);
  const cameras = Array.from({ length: shot.frames }, (_, index) => cameraAt(shot, index + 1));
  const axes = cameras.map(axesOf);

  function pointSeenAt(index: number): number[] {
    const [{ centre, focal }, [right, up, back]] = [cameras[index]!, axes[index]!];
    const [x, y] = [random() / focal, (random() * HEIGHT) / WIDTH / focal];
    const ray = [0, 1, 2].map((axis) => x * right[axis]! + y * up[axis]! - back[axis]!);
    const depth = Math.min(near * (far / near) ** (random() + 0.5), ray[1]! < 0 ? -centre[1] / ray[1]! : Infinity);
    return ray.map((along, axis) => centre[axis]! + depth * along);
  }

  function follow(point: readonly number[], first: number): Track {
    const [places, life] = [[] as number[], 3 + (random() + 0.5) * 60];
    const slide = random() + 0.5 < strays ? [3 * random(), 3 * random()] : [0, 0];
    const drift = [0, 0];
    for (let index = first; index < Math.min(shot.frames, first + life); index++) {
      const { centre, focal } = cameras[index]!;
      const along = (axis: Triple): number =>
        axis.reduce((sum, part, at) => sum + part * (point[at]! - centre[at]!), 0);
      const [x, y, z] = axes[index]!.map(along) as [number, number, number];
      const seen = [x, y].map((value, axis) => {
        drift[axis]! += slide[axis]! + noise * random();
        return (focal * WIDTH * value) / -z + drift[axis]! + 2 * noise * random();
      }) as [number, number];
      if (z > 0 || Math.abs(seen[0]) > WIDTH / 2 || Math.abs(seen[1]) > HEIGHT / 2) break;
      places.push((seen[0] + WIDTH / 2) / pixelAspect, seen[1] + HEIGHT / 2);
    }
    return { first, places: Float32Array.from(places) };
  }

  const tracks: Track[] = [];
  for (let index = 0; index < shot.frames; index++) {
    const alive = tracks.filter(({ first, places }) => first + places.length / 2 > index).length;
    for (let added = alive; added < count; added++) tracks.push(follow(pointSeenAt(index), index));
  }
  return {
    frames: cameras.map((_, index) => index + 1),
    format: { width: WIDTH / pixelAspect, height: HEIGHT, pixelAspect },
    reduction: 1,
    tracks: packTracks(tracks.filter(({ places }) => places.length >= 6)),
    source: "made",
  };
}
