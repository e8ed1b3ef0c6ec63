// How far a solved camera is from the true one, once the solve's own place, turn and scale are taken out.
import { readFileSync } from "node:fs";
import { corpus } from "./corpus.ts";
import { axesOf, cameraAt, type MadeShot } from "./made-shots.ts";

type Numbers = readonly number[];

export interface Pose {
  readonly centre: Numbers;
  /** The camera's x, y and z in the world. */
  readonly axes: readonly Numbers[];
}

export const poseOf = (matrix: Numbers): Pose => {
  const column = (at: number): Numbers => [matrix[at]!, matrix[at + 4]!, matrix[at + 8]!];
  return { centre: column(3), axes: [0, 1, 2].map(column) };
};

export const posesOf = (shot: MadeShot): Pose[] =>
  Array.from({ length: shot.frames }, (_, index) => {
    const camera = cameraAt(shot, index + 1);
    return { centre: camera.centre, axes: axesOf(camera) };
  });

export const TSUKUBA = { folder: corpus("truth/camera/tsukuba"), frames: 50, focal: 615 / 640 };

/** Its file has positions with y down and z ahead, and rotations that are also mirrored in x. */
export function tsukubaPoses(): Pose[] {
  const lines = readFileSync(`${TSUKUBA.folder}/truth.txt`, "utf8").trim().split("\n").slice(0, TSUKUBA.frames);
  return lines.map((line) => {
    const [x, y, z, ...turn] = line.trim().split(/\s+/).map(Number) as [number, number, number, ...number[]];
    return { centre: [x, -y, -z], axes: [0, 1, 2].map((axis) => [turn[axis]!, turn[axis + 3]!, turn[axis + 6]!]) };
  });
}

const total = (values: Numbers): number => values.reduce((sum, value) => sum + value, 0);
const inner = (a: Numbers, b: Numbers): number => total(a.map((value, at) => value * b[at]!));
const apart = (a: Numbers, b: Numbers): number => Math.hypot(...a.map((value, at) => value - b[at]!));

function centred(poses: readonly Pose[]): Numbers[] {
  const middle = [0, 1, 2].map((axis) => total(poses.map(({ centre }) => centre[axis]!)) / poses.length);
  return poses.map(({ centre }) => centre.map((value, axis) => value - middle[axis]!));
}

/** By rows, the rotation that best takes centred points onto others: Horn's quaternion, by repeated squaring. */
function bestRotation(from: readonly Numbers[], to: readonly Numbers[]): Numbers[] {
  const s = (a: number, b: number): number => total(from.map((point, at) => point[a]! * to[at]![b]!));
  const [x, y, z] = [s(1, 2) - s(2, 1), s(2, 0) - s(0, 2), s(0, 1) - s(1, 0)];
  const [trace, lift] = [s(0, 0) + s(1, 1) + s(2, 2), Math.hypot(...from.flat()) * Math.hypot(...to.flat())];
  const rowOf = (a: number): Numbers => [0, 1, 2].map((b) => s(a, b) + s(b, a) + (a === b ? lift - trace : 0));
  let power: Numbers[] = [[lift + trace, x, y, z], ...[x, y, z].map((first, a) => [first, ...rowOf(a)])];
  for (let round = 0; round < 30; round++) {
    const [rows, size] = [power, Math.hypot(...power.flat()) ** 2];
    power = rows.map((row) => rows.map((other) => inner(row, other) / size));
  }
  const longest = power.reduce((a, b) => (inner(b, b) > inner(a, a) ? b : a));
  const [w, i, j, k] = longest.map((value) => value / Math.hypot(...longest)) as [number, number, number, number];
  return [
    [1 - 2 * (j * j + k * k), 2 * (i * j - k * w), 2 * (i * k + j * w)],
    [2 * (i * j + k * w), 1 - 2 * (i * i + k * k), 2 * (j * k - i * w)],
    [2 * (i * k - j * w), 2 * (j * k + i * w), 1 - 2 * (i * i + j * j)],
  ];
}

/** The largest distance between the two paths, as a share of the true one's length. */
export function pathError(solved: readonly Pose[], truth: readonly Pose[]): number {
  const [from, to] = [centred(solved), centred(truth)];
  const rotation = bestRotation(from, to);
  const turned = from.map((point) => rotation.map((row) => inner(row, point)));
  const scale = inner(turned.flat(), to.flat()) / inner(turned.flat(), turned.flat());
  const scaled = turned.map((point) => point.map((value) => value * scale));
  const length = total(to.slice(1).map((point, at) => apart(point, to[at]!)));
  return Math.max(...scaled.map((point, at) => apart(point, to[at]!))) / length;
}

/** The largest angle, in degrees, between the two cameras' turns since their first frame. */
export function turnError(solved: readonly Pose[], truth: readonly Pose[]): number {
  const since = (poses: readonly Pose[], at: number): Numbers =>
    poses[at]!.axes.flatMap((axis) => poses[0]!.axes.map((first) => inner(axis, first)));
  const distance = Math.max(...solved.map((_, at) => apart(since(solved, at), since(truth, at))));
  return (2 * Math.asin(Math.min(1, distance / Math.sqrt(8))) * 180) / Math.PI;
}

/** A camera's poses, and its focal length in pixels. */
export interface Filming {
  readonly poses: readonly Pose[];
  readonly focal: number;
}

/** From the middle of the picture. It is NaN behind the camera. */
function pictureOf({ centre, axes }: Pose, focal: number, point: Numbers): Numbers {
  const offset = point.map((value, axis) => value - centre[axis]!);
  const [x, y, z] = axes.map((axis) => inner(axis, offset)) as [number, number, number];
  return z < 0 ? [(focal * x) / -z, (focal * y) / -z] : [Number.NaN, Number.NaN];
}

/** The point that lies closest to rays through these places, by Cramer's rule. */
function meetingOf(sightings: readonly { pose: Pose; place: Numbers }[], focal: number): Numbers {
  const rows = [0, 1, 2].map(() => [0, 0, 0, 0]);
  for (const { pose, place } of sightings) {
    const own = [...place, -focal].map((value) => value / Math.hypot(...place, focal));
    const ray = [0, 1, 2].map((axis) => total(pose.axes.map((each, at) => each[axis]! * own[at]!)));
    rows.forEach((row, a) => {
      const across = ray.map((value, b) => Number(a === b) - ray[a]! * value);
      for (const [b, value] of [...across, inner(across, pose.centre)].entries()) row[b]! += value;
    });
  }
  const determinant = (columns: Numbers): number => {
    const at = (row: number, column: number): number => rows[row]![columns[column % 3]!]!;
    return total([0, 1, 2].map((c) => at(0, c) * (at(1, c + 1) * at(2, c + 2) - at(1, c + 2) * at(2, c + 1))));
  };
  return [0, 1, 2].map((axis) => determinant([0, 1, 2].with(axis, 3)) / determinant([0, 1, 2]));
}

/**
 * How far a thing that is put at a solved point slides, in pixels: the most that its picture strays, while it is in
 * the frame, from that of the fixed point which the true camera would see most like it.
 */
export function slideOf(point: Numbers, solved: Filming, truth: Filming, size: readonly [number, number]): number {
  const sightings = solved.poses
    .map((pose, at) => ({ pose: truth.poses[at]!, place: pictureOf(pose, solved.focal, point) }))
    .filter(({ place }) => place.every((value, axis) => Math.abs(value) < size[axis]! / 2));
  const fixed = meetingOf(sightings, truth.focal);
  return Math.max(...sightings.map(({ pose, place }) => apart(place, pictureOf(pose, truth.focal, fixed))));
}
