// Shots with a known camera, drawn by a small ray caster that shares no code with the product.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

export type Triple = readonly [number, number, number];

export interface TrueCamera {
  readonly centre: Triple;
  /** In degrees: a roll about z, then a tilt about x, then a pan about y. */
  readonly angles: readonly [tilt: number, pan: number, roll: number];
  /** In widths of the picture. */
  readonly focal: number;
}

/** Its lowest corner and its highest. */
export type Block = readonly [Triple, Triple];

export interface MadeShot {
  readonly frames: number;
  /** `time` runs from 0 to 1. */
  camera(time: number): TrueCamera;
  /** They stand in a room whose floor is y = 0. By default, `FURNITURE`. */
  blocks?(time: number): readonly Block[];
  /** The lens's radial term, in half diagonals. */
  readonly distortion?: number;
}

const ROOM: Block = [
  [-30, 0, -24],
  [30, 14, 24],
];

export const blockAt = (x: number, z: number, width: number, height: number): Block => [
  [x - width / 2, 0, z - width / 2],
  [x + width / 2, height, z + width / 2],
];

export const FURNITURE: readonly Block[] = [
  blockAt(-3, -3, 1.6, 1.4),
  blockAt(2.6, -5, 2, 3),
  blockAt(0, -10, 3, 2),
  blockAt(-7, -12, 3, 5),
  blockAt(8, -9, 2.5, 2),
  blockAt(15, -4, 2, 3),
];

/** From −0.5 to 0.5. */
export function randomOf(seed: number): number {
  const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
  const again = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39);
  return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32 - 0.5;
}

const LATTICE = Float32Array.from({ length: 257 * 257 }, (_, at) =>
  randomOf(((at % 257) & 255) + 256 * (Math.floor(at / 257) & 255) + 1),
);

/** Smooth noise of the four finest sizes that a pixel of this size on the surface can show. */
function textureAt(u: number, v: number, footprint: number): number {
  const level = Math.log2(2.5 * footprint);
  const finest = Math.floor(level);
  let total = 0;
  let cells = 2 ** -finest;
  for (let octave = 0; octave < 4; octave++, cells /= 2) {
    const x = u * cells + 37.3 * (finest + octave);
    const y = v * cells;
    const left = Math.floor(x);
    const bottom = Math.floor(y);
    const s = (x - left) ** 2 * (3 - 2 * (x - left));
    const t = (y - bottom) ** 2 * (3 - 2 * (y - bottom));
    const at = (bottom & 255) * 257 + (left & 255);
    const low = LATTICE[at]! + s * (LATTICE[at + 1]! - LATTICE[at]!);
    const high = LATTICE[at + 257]! + s * (LATTICE[at + 258]! - LATTICE[at + 257]!);
    total += (low + t * (high - low)) * (octave === 0 ? 1 - level + finest : octave === 3 ? level - finest : 1);
  }
  return total;
}

/** What a ray sees, from 0 to 1. `spread` is the angle of a pixel. */
function shade(from: Triple, ray: Float64Array, blocks: readonly Block[], spread: number): number {
  let distance = Number.POSITIVE_INFINITY;
  let axis = 0;
  let hit = ROOM;
  for (let each = 0; each < 3; each++) {
    const out = (ROOM[ray[each]! < 0 ? 0 : 1][each]! - from[each]!) / ray[each]!;
    if (!(out > 0 && out < distance)) continue;
    distance = out;
    axis = each;
  }
  for (const block of blocks) {
    let enter = 0;
    let leave = distance;
    let face = -1;
    for (let each = 0; each < 3 && enter < leave; each++) {
      const low = (block[0][each]! - from[each]!) / ray[each]!;
      const high = (block[1][each]! - from[each]!) / ray[each]!;
      if (Math.min(low, high) > enter) face = each;
      enter = Math.max(enter, Math.min(low, high));
      leave = Math.min(leave, Math.max(low, high));
    }
    if (face < 0 || !(enter < leave)) continue;
    distance = enter;
    axis = face;
    hit = block;
  }
  const u = from[(axis + 1) % 3]! + distance * ray[(axis + 1) % 3]! - hit[0][(axis + 1) % 3]!;
  const v = from[(axis + 2) % 3]! + distance * ray[(axis + 2) % 3]! - hit[0][(axis + 2) % 3]!;
  const footprint = (distance * spread) / Math.sqrt(Math.abs(ray[axis]!) + 0.02);
  return 0.42 + 0.06 * axis + 0.3 * textureAt(u, v, footprint);
}

/** The camera's x, y and z axes in the world. */
export function axesOf({ angles }: TrueCamera): [Triple, Triple, Triple] {
  const [tilt, pan, roll] = angles.map((degrees) => (degrees * Math.PI) / 180) as [number, number, number];
  const spin = (a: number, b: number, angle: number): [number, number] => [
    a * Math.cos(angle) - b * Math.sin(angle),
    a * Math.sin(angle) + b * Math.cos(angle),
  ];
  function toWorld(x: number, y: number, z: number): Triple {
    [x, y] = spin(x, y, roll);
    [y, z] = spin(y, z, tilt);
    [z, x] = spin(z, x, pan);
    return [x, y, z];
  }
  return [toWorld(1, 0, 0), toWorld(0, 1, 0), toWorld(0, 0, 1)];
}

export const cameraAt = (shot: MadeShot, frame: number): TrueCamera => shot.camera((frame - 1) / (shot.frames - 1));

/** Writes the frames, from 1, as grey Targa files with a little grain. Gives their pattern. */
export function drawShot(shot: MadeShot, folder: string, name: string, width: number, height: number): string {
  const ray = new Float64Array(3);
  for (let frame = 1; frame <= shot.frames; frame++) {
    const camera = cameraAt(shot, frame);
    const [[right, up, back], focal] = [axesOf(camera), camera.focal * width];
    const blocks = shot.blocks?.((frame - 1) / (shot.frames - 1)) ?? FURNITURE;
    const bytes = new Uint8ClampedArray(18 + width * height);
    bytes.set([0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, width & 255, width >> 8, height & 255, height >> 8, 8]);
    for (let at = 0; at < width * height; at++) {
      const x = (at % width) + 0.5 - width / 2;
      const y = Math.floor(at / width) + 0.5 - height / 2;
      const bend = focal * (1 + ((shot.distortion ?? 0) * 4 * (x * x + y * y)) / (width ** 2 + height ** 2));
      for (let axis = 0; axis < 3; axis++) ray[axis] = (right[axis]! * x + up[axis]! * y) / bend - back[axis]!;
      bytes[18 + at] = 255 * shade(camera.centre, ray, blocks, 1 / focal) + 8 * randomOf(frame * width * height + at);
    }
    writeFileSync(join(folder, `${name}.${String(frame).padStart(4, "0")}.tga`), bytes);
  }
  return join(folder, `${name}.####.tga`);
}
