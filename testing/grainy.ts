// Footage with known noise, which NumPy makes.
import { join } from "node:path";
import type { CompNode } from "../comp/document/document.ts";
import type { Picture } from "../engine/api.ts";
import { type Box, boxes } from "../sdk/box.ts";
import { python } from "./python.ts";

const SCRIPT = `
folder, scene, noise, width, height, frames = *sys.argv[1:4], *map(int, sys.argv[4:])
random = np.random.default_rng(7)
y, x = np.mgrid[height - 1:-1:-1, 0:width][..., None]

def grain(sigma=0, channels=3, up=None):
    """Normal noise with a deviation of 1, blurred by a Gaussian."""
    field = random.standard_normal((height, width, channels))
    for axis, each in ((1, sigma), (0, up or sigma)):
        if each:
            taps = np.exp(-0.5 * (np.arange(-8, 9) / each) ** 2)
            field = sum(tap * np.roll(field, at, axis) for at, tap in enumerate(taps / np.linalg.norm(taps)))
    return field

cloth, fur = grain(0.7, 1), grain(0.7, 1)
for frame in range(1, frames + 1):
    names = {**globals(), **locals()}
    clean = eval(scene, names) * np.ones((height, width, 3))
    for name, pixels in (("clean", clean), ("noisy", clean + eval(noise, {**names, "clean": clean}))):
        oiio.ImageBuf(np.ascontiguousarray(pixels, np.float32)).write(f"{folder}/{name}.{frame}.exr")
`;

export const SIZE = [192, 128] as const;

/**
 * `scene` is NumPy of `x`, `y`, `frame` and the fixed textures `cloth` and `fur`. `noise` may use `clean` and `grain()`
 * too. It gives a Read of each version.
 */
export function grainyFootage(
  folder: string,
  scene: string,
  noise: string,
  frames = 3,
): Record<"Clean" | "Noisy", CompNode> {
  python(SCRIPT, folder, scene, noise, ...[...SIZE, frames].map(String));
  const read = (name: string): CompNode => ({ op: "Read", knobs: { file: join(folder, `${name}.#.exr`) } });
  return { Clean: read("clean"), Noisy: read("noisy") };
}

/** One channel of `a` less that of `b`, within a box, row by row. */
export function differences(a: Picture, b: Picture, channel: string, [x, y, r, t]: Box = a.region): number[] {
  const values: number[] = [];
  const at = ({ planes, region }: Picture, column: number, row: number): number =>
    planes.get(channel)![(row - region[1]) * boxes.width(region) + column - region[0]]!;
  for (let row = y; row < t; row++)
    for (let column = x; column < r; column++) values.push(at(a, column, row) - at(b, column, row));
  return values;
}

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const rmsOf = (values: readonly number[]): number => Math.sqrt(meanOf(values.map((value) => value * value)));

/** Of two lists whose means are 0, with the second read `lag` places on. */
export const correlationOf = (a: readonly number[], b: readonly number[], lag = 0): number =>
  meanOf(a.slice(0, a.length - lag).map((value, at) => value * b[at + lag]!)) / (rmsOf(a) * rmsOf(b));
