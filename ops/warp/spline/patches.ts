// Summing a field at every pixel would be slow, so it is cut into bicubic patches, which are small only where it bends.

import { type Box, boxes, defineValueStage } from "bipack/sdk";
import { type Field, samplerOf } from "./field.ts";

interface Cutting {
  readonly field: Field;
  readonly domain: Box;
  /** How far a patch may stray from the field, in pixels. */
  readonly tolerance: number;
}

/** In pixels. */
const SIDE = { most: 160, least: 2 };
/** A patch with more sites in and around it is split untried. */
const MOST_SITES = 12;
/** Where a patch is compared with the field, besides at the sites. It is exact at the thirds. */
const PROBES = [1 / 8, 1 / 8, 7 / 8, 1 / 8, 1 / 8, 7 / 8, 7 / 8, 7 / 8, 1 / 2, 1 / 2, 1 / 2, 0];
const MOST_PLACES = 16 + PROBES.length / 2 + MOST_SITES;

/** Turns a cubic's values at its thirds, `step` apart in a list, into its Bézier's control points. */
function toControls(values: Float64Array, first: number, step: number): void {
  const a = values[first]!;
  const b = values[first + step]!;
  const c = values[first + 2 * step]!;
  const d = values[first + 3 * step]!;
  values[first + step] = (-5 * a + 18 * b - 9 * c + 2 * d) / 6;
  values[first + 2 * step] = (2 * a - 9 * b + 18 * c - 5 * d) / 6;
}

const cubic = (a: number, b: number, c: number, d: number, t: number): number =>
  (1 - t) * (1 - t) * ((1 - t) * a + 3 * t * b) + t * t * (3 * (1 - t) * c + t * d);

function valueOn(net: Float64Array, axis: number, u: number, v: number): number {
  const row = (at: number): number => cubic(net[at]!, net[at + 2]!, net[at + 4]!, net[at + 6]!, u);
  return cubic(row(axis), row(axis + 8), row(axis + 16), row(axis + 24), v);
}

/** Gives a function that adds the patches of a box to `found`. */
function cutterOf({ field, tolerance }: Cutting, found: number[]): (box: Box) => void {
  const sample = samplerOf(field, MOST_PLACES);
  const { places } = field;

  /** Adds one patch, if that is true to the field at the probes, which are in shares of the box. */
  function tryPatch([x, y, r, t]: Box, probes: readonly number[]): boolean {
    const at: number[] = [];
    for (let node = 0; node < 16; node++) at.push(x + ((r - x) * (node & 3)) / 3, y + ((t - y) * (node >> 2)) / 3);
    for (let probe = 0; probe < probes.length; probe += 2)
      at.push(x + (r - x) * probes[probe]!, y + (t - y) * probes[probe + 1]!);
    const moves = sample(at);
    for (let line = 0; line < 8; line++) toControls(moves, (line >> 1) * 8 + (line & 1), 2);
    for (let line = 0; line < 8; line++) toControls(moves, line, 8);
    for (let probe = 0; probe < probes.length; probe++) {
      const value = valueOn(moves, probe & 1, probes[probe & ~1]!, probes[probe | 1]!);
      if (Math.abs(value - moves[32 + probe]!) > tolerance) return false;
    }
    for (let node = 0; node < 32; node += 2)
      found.push(at[node]! - moves[node]! / 2, at[node + 1]! - moves[node + 1]! / 2, moves[node]!, moves[node + 1]!);
    return true;
  }

  function cut(box: Box, candidates: readonly number[]): void {
    const [x, y, r, t] = box;
    if (Math.max(r - x, t - y) <= SIDE.least) return void tryPatch(box, []);
    // The field bends most at its sites, and a patch feels those just outside it too.
    const near: number[] = [];
    const probes = [...PROBES];
    for (const site of candidates) {
      const u = (places[site]! - x) / (r - x);
      const v = (places[site + 1]! - y) / (t - y);
      if (Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)) > 0.75) continue;
      near.push(site);
      probes.push(Math.min(1, Math.max(0, u)), Math.min(1, Math.max(0, v)));
    }
    if (near.length <= MOST_SITES && tryPatch(box, probes)) return;
    const [across, up] = [(x + r) / 2, (y + t) / 2];
    cut([x, y, across, up], near);
    cut([across, y, r, up], near);
    cut([x, up, across, t], near);
    cut([across, up, r, t], near);
  }

  const sites = Array.from({ length: places.length / 2 }, (_, site) => 2 * site);
  return (box) => cut(box, sites);
}

/** Even steps from one edge to the other, both included. */
function cutsOf(start: number, end: number): number[] {
  const count = Math.ceil((end - start) / SIDE.most);
  return Array.from({ length: count + 1 }, (_, at) => start + ((end - start) * at) / count);
}

/** Covers `domain`, which must also be the box that is cut into strips. A strip takes the rows that start in it. */
export const patchesStage = defineValueStage<Cutting, Float32Array, Float32Array>({
  needs: () => ({}),
  strip({ params, region, checkCancelled }): Float32Array {
    const found: number[] = [];
    const cut = cutterOf(params, found);
    const { domain } = params;
    const [xs, ys] = [cutsOf(domain[0], domain[2]), cutsOf(domain[1], domain[3])];
    for (const [row, top] of ys.slice(1).entries()) {
      for (const [column, right] of xs.slice(1).entries()) {
        const [x, y] = [xs[column]!, ys[row]!];
        if (!boxes.contains(region.box, [Math.floor(x), Math.floor(y), Math.floor(x) + 1, Math.floor(y) + 1])) continue;
        checkCancelled();
        cut([x, y, right, top]);
      }
    }
    return Float32Array.from(found);
  },
  compute({ strips }): Float32Array {
    const patches = new Float32Array(strips.reduce((sum, { length }) => sum + length, 0));
    let end = 0;
    for (const strip of strips) {
      patches.set(strip, end);
      end += strip.length;
    }
    return patches;
  },
});
