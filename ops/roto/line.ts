// The outline of an open spline: all that a disc covers as it travels along the curve and changes its size.

import { type Box, boxes, type Matrix, type XY } from "bipack/sdk";
import { bounded, flatten, type Vertex } from "./flatten.ts";
import type { BezierPoint } from "./spline.ts";
import { magnificationOf } from "./transform.ts";

/** In units that are square on the screen. */
interface Disc {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** The straight edge that touches two discs, on the right of the way from one to the other. */
interface Flank {
  readonly heading: number;
  /** The angle from `heading`, clockwise, to where it touches them. */
  readonly aside: number;
  readonly length: number;
}

/** How far an arc's sides may stray from it: in pixels, and as a share of its radius. */
const STRAY = { most: 0.02, share: 1e-3 };
const FINEST_STEP = 0.005;

const distance = (a: Vertex | Disc, b: Vertex | Disc): number => Math.hypot(b.x - a.x, b.y - a.y);

/** The width changes evenly along the length of each side. */
function discsOf(points: readonly BezierPoint[], matrix: Matrix, window: Box, [unitX, unitY]: XY): Disc[] {
  const radii = points.map(({ at, width }) => bounded((width / 2) * magnificationOf(matrix, at)));
  return points.slice(0, Math.max(1, points.length - 1)).flatMap((from, side) => {
    const next = Math.min(side + 1, points.length - 1);
    const [first, last] = [radii[side]!, radii[next]!];
    const ends = next === side ? [{ at: from.at }, { at: from.at }] : [from, points[next]!];
    const reach = Math.min(Math.max(first, last), boxes.width(window));
    const path = flatten(ends, matrix, boxes.grow(window, reach), 0, true);
    let length = 0;
    const travelled = path.map((vertex, at) => (length += at === 0 ? 0 : distance(path[at - 1]!, vertex)));
    return path.map(({ x, y }, at) => {
      const share = length > 0 ? travelled[at]! / length : at;
      return { x: x / unitX, y: y / unitY, radius: first + (last - first) * Math.min(1, share) };
    });
  });
}

/** A disc that lies within its neighbour adds nothing, and no flank touches both. */
function withoutHidden(discs: readonly Disc[]): Disc[] {
  const holds = (big: Disc, small: Disc): boolean => distance(big, small) <= big.radius - small.radius + 1e-9;
  const kept: Disc[] = [];
  for (const disc of discs) {
    while (kept.length > 0 && holds(disc, kept.at(-1)!)) kept.pop();
    if (kept.length === 0 || !holds(kept.at(-1)!, disc)) kept.push(disc);
  }
  return kept;
}

function flankOf(from: Disc, to: Disc): Flank {
  const length = distance(from, to);
  const aside = Math.acos((from.radius - to.radius) / length);
  return { heading: Math.atan2(to.y - from.y, to.x - from.x), aside, length: length * Math.sin(aside) };
}

/** A polygon that winds around the line. It may cross itself. `unit` is the pixels, across and up, to a width of 1. */
export function lineOutline(points: readonly BezierPoint[], matrix: Matrix, window: Box, unit: XY): Vertex[] {
  const discs = withoutHidden(discsOf(points, matrix, window, unit));
  if (!discs.some(({ radius }) => radius > 0)) return [];
  const outline: Vertex[] = [];
  function add({ x, y }: Disc, angle: number, reach: number): void {
    const [across, up] = [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    outline.push({ x: across * unit[0], y: up * unit[1], fx: 0, fy: 0 });
  }
  function addArc(disc: Disc, from: number, turn: number): void {
    const stray = Math.min(STRAY.most / disc.radius, STRAY.share);
    const steps = Math.ceil(turn / Math.max(FINEST_STEP, 2 * Math.acos(1 - stray)));
    if (steps <= 1) add(disc, from + turn / 2, disc.radius / Math.cos(turn / 2));
    else for (let step = 0; step <= steps; step++) add(disc, from + (turn * step) / steps, disc.radius);
  }
  if (discs.length === 1) addArc(discs[0]!, 0, 2 * Math.PI);
  if (discs.length === 1) return outline;

  // Out along the right of the line, and back along its left.
  const tour = [...discs, ...discs.slice(1, -1).reverse()];
  const flanks = tour.map((disc, at) => flankOf(disc, tour[(at + 1) % tour.length]!));
  for (const [at, disc] of tour.entries()) {
    const [before, after] = [flanks.at(at - 1)!, flanks[at]!];
    const isEnd = at === 0 || at === discs.length - 1;
    const leftwards = ((after.heading - before.heading + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
    // Where the line turns straight back, the tour must go round the tip, as it does at the ends.
    const bend = isEnd || leftwards < 1e-9 - Math.PI ? Math.PI : leftwards;
    const [from, turn] = [before.heading - before.aside, bend + before.aside - after.aside];
    const overlap = turn > -Math.PI ? disc.radius * Math.tan(-turn / 2) : Infinity;
    if (turn >= 0) addArc(disc, from, turn);
    else if (overlap <= Math.min(before.length, after.length) / 2)
      add(disc, from + turn / 2, disc.radius / Math.cos(turn / 2));
    else {
      // Inside a tight bend the flanks do not meet. Going by way of the middle keeps all of both wound the same way.
      add(disc, from, disc.radius);
      add(disc, 0, 0);
      add(disc, from + turn, disc.radius);
    }
  }
  return outline;
}
