// The line drawings of the 3D view. Each is a list of points, two for each line.
import type { Format } from "../../../sdk/box.ts";
import type { XYZ } from "../../../sdk/knobs.ts";
import { type CameraMoment, cameras } from "../../../sdk/space/cameras.ts";
import type { Eye } from "./eye.ts";
import { AXES } from "./vectors.ts";

/** In squares, each way from its middle. */
const GRID_REACH = 20;

/** Lines from each point to the next. */
export const joined = (points: readonly XYZ[]): XYZ[] => points.slice(1).flatMap((point, at) => [points[at]!, point]);

/** The edges between corners that are numbered as `cornersOf` has them. */
export const boxBetween = (corners: readonly XYZ[]): XYZ[] =>
  corners.flatMap((corner, at) =>
    AXES.flatMap((axis) => (at & (1 << axis) ? [] : [corner, corners[at | (1 << axis)]!])),
  );

/** A power of ten, so that the grid suits a scene of any size. */
export const gridStep = ({ distance }: Eye): number => 10 ** Math.floor(Math.log10(distance / 2));

/** The ground's lines around the eye's target. Every tenth is `major`, and those through the origin are apart. */
export function gridUnder(eye: Eye): Record<"minor" | "major" | "x" | "z", XYZ[]> {
  const step = gridStep(eye);
  const [middleX, middleZ] = [eye.target[0], eye.target[2]].map((at) => Math.round(at / step / 10) * 10) as [
    number,
    number,
  ];
  const lines: ReturnType<typeof gridUnder> = { minor: [], major: [], x: [], z: [] };
  const at = (x: number, z: number): XYZ => [x * step, 0, z * step];
  for (let count = -GRID_REACH; count <= GRID_REACH; count++) {
    const [x, z, kind] = [middleX + count, middleZ + count, count % 10 === 0 ? "major" : "minor"] as const;
    lines[z === 0 ? "x" : kind].push(at(middleX - GRID_REACH, z), at(middleX + GRID_REACH, z));
    lines[x === 0 ? "z" : kind].push(at(x, middleZ - GRID_REACH), at(x, middleZ + GRID_REACH));
  }
  return lines;
}

/** What a camera sees, as far as `depth`. */
export function frustumOf(camera: CameraMoment, format: Format, depth: number): XYZ[] {
  const corner = (index: number): XYZ =>
    cameras.unproject(camera, format, [
      index & 1 ? format.width : 0,
      index & 2 ? format.height : 0,
      index & 4 ? depth : 0,
    ]);
  return boxBetween(Array.from({ length: 8 }, (_, index) => corner(index)));
}

/** A roof over the frustum's far end, which shows which way is up. */
export function roofOf(camera: CameraMoment, format: Format, depth: number): XYZ[] {
  const at = (across: number, up: number): XYZ =>
    cameras.unproject(camera, format, [across * format.width, up * format.height, depth]);
  return joined([at(0.3, 1), at(0.5, 1.3), at(0.7, 1)]);
}
