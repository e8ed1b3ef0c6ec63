import { type Box, boxes } from "bipack/sdk";
import { findBounds } from "./clip.ts";
import { CORNER, IN_TEXTURE } from "./layout.ts";
import { levelBoxes } from "./levels.ts";

/** As in `simd/texture.ts`. */
const SHARPEN = 0.8;

const bounds = new Float64Array(4);
/** The texture's x, y and w, each as a x + b y + c on screen. */
const planes = new Float64Array(9);

/** Fills `planes`, up to a factor that they share. */
function findPlanes(triangle: Float64Array): void {
  planes.fill(0);
  for (let corner = 0; corner < 3; corner++) {
    const p = ((corner + 1) % 3) * CORNER;
    const q = ((corner + 2) % 3) * CORNER;
    const a = triangle[p + 1]! * triangle[q + 3]! - triangle[p + 3]! * triangle[q + 1]!;
    const b = triangle[p + 3]! * triangle[q]! - triangle[p]! * triangle[q + 3]!;
    const c = triangle[p]! * triangle[q + 1]! - triangle[p + 1]! * triangle[q]!;
    for (let plane = 0; plane < 3; plane++) {
      const value = triangle[corner * CORNER + IN_TEXTURE + (plane === 2 ? 3 : plane)]!;
      planes[3 * plane]! += a * value;
      planes[3 * plane + 1]! += b * value;
      planes[3 * plane + 2]! += c * value;
    }
  }
}

/** No pixel of the polygon spans more texels than this. Its slopes are a linear map over w², so corners bound them. */
function longestFootprint(polygon: Float64Array, count: number): number {
  let longest = 0;
  let least = Infinity;
  for (let at = 0; at < count * CORNER; at += CORNER) {
    const x = polygon[at]! / polygon[at + 3]!;
    const y = polygon[at + 1]! / polygon[at + 3]!;
    const s = planes[0]! * x + planes[1]! * y + planes[2]!;
    const t = planes[3]! * x + planes[4]! * y + planes[5]!;
    const w = planes[6]! * x + planes[7]! * y + planes[8]!;
    const a = planes[0]! * w - s * planes[6]!;
    const b = planes[1]! * w - s * planes[7]!;
    const c = planes[3]! * w - t * planes[6]!;
    const d = planes[4]! * w - t * planes[7]!;
    longest = Math.max(longest, (Math.sqrt((a + d) ** 2 + (b - c) ** 2) + Math.sqrt((a - d) ** 2 + (b + c) ** 2)) / 2);
    least = Math.min(least, w * w);
  }
  return longest / least;
}

/** Finds how much of a texture the triangles in view can sample, so that no more of it is computed. */
export class Reach {
  private readonly touched = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
  private footprint = 0;

  constructor(private readonly box: Box) {}

  /** `polygon` is the part of `triangle` that is in view. */
  add(triangle: Float64Array, polygon: Float64Array, count: number): void {
    if (this.footprint === Infinity) return;
    findPlanes(triangle);
    findBounds(bounds, polygon, IN_TEXTURE, count);
    const footprint = bounds[0] === -Infinity ? Infinity : longestFootprint(polygon, count);
    if (footprint > this.footprint) this.footprint = footprint;
    for (let axis = 0; axis < 2; axis++) {
      this.touched[axis] = Math.min(this.touched[axis]!, bounds[axis]!);
      this.touched[axis + 2] = Math.max(this.touched[axis + 2]!, bounds[axis + 2]!);
    }
  }

  /** The part of each level that is needed, from the finest on. */
  levels(): Box[] {
    if (this.touched[0] === Infinity) return [];
    const all = levelBoxes(this.box);
    if (this.footprint === Infinity) return all;
    const count = 1 + Math.ceil(Math.log2(Math.max(1, this.footprint * SHARPEN)));
    return all.slice(0, count).map(([x, y, r, t], level): Box => {
      const margin = (2 * this.footprint) / 2 ** level + 2;
      const at = (side: number): number => this.touched[side]! / 2 ** level;
      const start = (side: number, low: number, high: number): number =>
        Math.min(high - 1, Math.max(low, at(side) - margin));
      const end = (side: number, low: number, high: number): number =>
        Math.max(low + 1, Math.min(high, at(side) + margin));
      return boxes.enclose([start(0, x, r), start(1, y, t), end(2, x, r), end(3, y, t)]);
    });
  }
}
