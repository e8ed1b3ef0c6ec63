// Triangles are never cut up. Their edges are found before the division by w, which holds behind the camera too, and
// the near and far planes are just two more edges.
import { Job, Plane, Seen, Triangle } from "./records";
import { ALL, measureSamples, samplesAbove } from "./samples";

/**
 * A line on screen, scaled so that it changes by 1 across a pixel. Two triangles that share it hold the very same
 * numbers, and one is flipped, so between them they cover each sample once.
 */
@unmanaged
class Edge extends Plane {
  /** 0 to keep the samples above the line, and all ones to keep the others. */
  flip: u64;

  @inline
  get table(): usize {
    return changetype<usize>(this) + 32;
  }
}

const EDGE_BYTES = 160;
const EDGES = memory.data(5 * EDGE_BYTES, 16);
const CLIP = changetype<Plane>(memory.data(24, 8));
let edgeCount = 0;

function edgeAt(index: i32): Edge {
  return changetype<Edge>(EDGES + index * EDGE_BYTES);
}

function join(line: Plane, p: Seen, q: Seen): void {
  line.a = p.y * q.w - p.w * q.y;
  line.b = p.w * q.x - p.x * q.w;
  line.c = p.x * q.y - p.y * q.x;
}

/** Fills three planes with the lines opposite three corners. Gives twice the area, times the corners' w. */
export function linesThrough(lines: Plane, p: Seen, q: Seen, r: Seen): f64 {
  join(lines, q, r);
  join(lines.after(1), r, p);
  join(lines.after(2), p, q);
  return lines.a * p.x + lines.b * p.y + lines.c * p.w;
}

/** Keeps the side where `side` × the plane is above 0. Gives false if there is no such place. */
function addEdge(plane: Plane, side: f64): bool {
  const slope = abs(plane.a) + abs(plane.b);
  if (!(slope > 0)) return plane.c * side > 0;
  const scale = copysign(1 / slope, plane.a !== 0 ? plane.a : plane.b);
  const edge = edgeAt(edgeCount++);
  edge.a = plane.a * scale;
  edge.b = plane.b * scale;
  edge.c = plane.c * scale;
  edge.flip = scale * side > 0 ? 0 : ALL;
  measureSamples(edge.table, edge.a, edge.b);
  return true;
}

function clipAt(triangle: Triangle, depth: f64, side: f64): bool {
  const first = (triangle.onScreen(0).depth - depth) * side;
  const second = (triangle.onScreen(1).depth - depth) * side;
  const third = (triangle.onScreen(2).depth - depth) * side;
  if (first >= 0 && second >= 0 && third >= 0) return true;
  CLIP.combine(triangle.shares, first, second, third);
  return addEdge(CLIP, 1);
}

/** Makes this the triangle in hand, and fills in its planes. Gives false if it covers nothing. */
export function findEdges(job: Job, triangle: Triangle): bool {
  const shares = triangle.shares;
  const area = linesThrough(shares, triangle.onScreen(0), triangle.onScreen(1), triangle.onScreen(2));
  const scale = 1 / area;
  if (!(abs(scale * area - 1) < 0.5)) return false;
  edgeCount = 0;
  for (let corner = 0; corner < 3; corner++) {
    const line = shares.after(corner);
    if (!addEdge(line, copysign<f64>(1, area))) return false;
    line.a *= scale;
    line.b *= scale;
    line.c *= scale;
  }
  triangle.nearness.combine(shares, triangle.rank(0), triangle.rank(1), triangle.rank(2));
  return clipAt(triangle, job.near, 1) && clipAt(triangle, job.far, -1);
}

/** `findSpan` sets the pixels of a row that may be touched, and within them those that are surely covered. */
export let spanStart = 0;
export let spanEnd = 0;
let fullStart: f64 = 0;
let fullEnd: f64 = 0;

export function findSpan(y: i32, left: i32, right: i32): void {
  let start = <f64>left;
  let end = <f64>right;
  fullStart = start;
  fullEnd = end;
  for (let index = 0; index < edgeCount; index++) {
    const edge = edgeAt(index);
    const height = edge.at(0.5, <f64>y + 0.5);
    // An edge never falls to the right, and one that is level is given a slope too small to matter.
    const run = 1 / max(edge.a, 1e-30);
    const enters = (-0.5 - height) * run;
    const leaves = (0.5 - height) * run;
    if (edge.flip === 0) {
      start = max(start, enters);
      fullStart = max(fullStart, leaves);
    } else {
      end = min(end, leaves);
      fullEnd = min(fullEnd, enters);
    }
  }
  spanStart = <i32>ceil(min(start, <f64>right));
  spanEnd = <i32>ceil(max(end, <f64>left));
}

/** The samples that the triangle covers in a pixel of that row. */
export function coverage(x: i32, y: i32): u64 {
  let mask = ALL;
  if (<f64>x > fullStart && <f64>x < fullEnd) return mask;
  for (let index = 0; index < edgeCount; index++) {
    const edge = edgeAt(index);
    const height = edge.at(<f64>x + 0.5, <f64>y + 0.5);
    mask &= edge.flip ^ (height >= 0.5 ? ALL : height > -0.5 ? samplesAbove(edge.table, -height) : 0);
  }
  return mask;
}
