import { Pieces, Sheet } from "./records";
import { Point, Segment } from "./segment";

const SEGMENT = changetype<Segment>(memory.data(offsetof<Segment>(), 16));
/** The centres of four pixels, and the step to the next four. */
const CENTRES = memory.data<f32>([0.5, 1.5, 2.5, 3.5, 4, 4, 4, 4], 16);
const AXES = changetype<Axes>(memory.data(offsetof<Axes>(), 16));
/** Covers the rounding in a segment's limits. */
const SLACK: f32 = 0.05;

/** The brush's ellipse. */
@unmanaged
class Tip {
  /** Two rows of two, which take a step in pixels to the space in which the brush is round. */
  a: f32;
  b: f32;
  c: f32;
  d: f32;
  /** How many pixels a brush of radius 1 reaches. */
  reachX: f32;
  reachY: f32;
}

/** From pixels to distances along a segment and across it. */
@unmanaged
class Axes {
  /** Each of these has one number four times. */
  startX: v128;
  alongPerX: v128;
  acrossPerX: v128;
  /** These have along and across, twice: the least and the most that the segment covers, and a pixel's worth. */
  limits: v128;
  perY: v128;
  xPerUnit: v128;
}

/** Zeroes these pieces of each plane, and the 4 floats after each of their rows. */
export function clear(sheet: Sheet, pieces: Pieces): void {
  for (let index = 0; index < pieces.count; index++) {
    const box = pieces.box(index);
    for (let plane = 0; plane < sheet.count; plane++) {
      for (let y = box.bottom; y < box.top; y++) {
        const end = sheet.at(box.right + 4, y, plane);
        for (let place = sheet.at(box.left, y, plane); place < end; place += 16) v128.store(place, f32x4.splat(0));
      }
    }
  }
}

function pointAt(path: usize, index: i32): Point {
  return changetype<Point>(path + 16 * index);
}

/** Whether the brush is at least as large and as heavy at `b` as at `a`. */
function grows(a: Point, b: Point): bool {
  return b.radius >= a.radius && b.opacity >= a.opacity;
}

/** It stays finite. */
function inverseOf(value: f32): f32 {
  return 1 / copysign<f32>(max<f32>(abs(value), 1e-9), value);
}

/**
 * Raises the coverage in these pieces to that of a brush drawn along segments `from` up to `to` of a path of `count`
 * points. A path of one point has one segment.
 */
export function addCoverage(
  sheet: Sheet,
  pieces: Pieces,
  path: usize,
  count: i32,
  from: i32,
  to: i32,
  hardness: f32,
  tip: Tip,
): void {
  for (let index = from; index < to; index++) {
    const start = pointAt(path, index);
    const end = pointAt(path, min(index + 1, count - 1));
    const reach = max(start.radius, end.radius) + 0.5;
    const bottom = <i32>floor(min(start.y, end.y) - reach * tip.reachY);
    const top = <i32>ceil(max(start.y, end.y) + reach * tip.reachY);
    if (bottom >= sheet.top || top <= sheet.bottom) continue;

    const u = tip.a * (end.x - start.x) + tip.b * (end.y - start.y);
    const v = tip.c * (end.x - start.x) + tip.d * (end.y - start.y);
    const isDot = u * u + v * v < 1e-10;
    const length: f32 = isDot ? 1e-5 : sqrt(u * u + v * v);
    const cos: f32 = isDot ? 1 : u / length;
    const sin: f32 = isDot ? 0 : v / length;
    SEGMENT.set(start, end, length, hardness);

    // Where the next segment carries on a growing brush, it covers what lies ahead at least as well, but for the wedge
    // on the outside of the bend. Likewise the one before covers what lies behind a shrinking brush. That spares a
    // dense path most of its work.
    let least = -reach;
    let most = length + reach;
    if (index > 0 && !isDot && grows(end, start) && grows(start, pointAt(path, index - 1))) least = -SLACK;
    if (index + 2 < count && !isDot && grows(start, end) && grows(end, pointAt(path, index + 2))) {
      const next = pointAt(path, index + 2);
      const nextU = tip.a * (next.x - end.x) + tip.b * (next.y - end.y);
      const nextV = tip.c * (next.x - end.x) + tip.d * (next.y - end.y);
      const ahead = cos * nextU + sin * nextV;
      if (ahead > 1e-5) most = min(most, length + SLACK + (reach * abs(cos * nextV - sin * nextU)) / ahead);
    }

    const alongX = cos * tip.a + sin * tip.c;
    const acrossX = cos * tip.c - sin * tip.a;
    const alongY = cos * tip.b + sin * tip.d;
    const acrossY = cos * tip.d - sin * tip.b;
    AXES.startX = f32x4.splat(start.x);
    AXES.alongPerX = f32x4.splat(alongX);
    AXES.acrossPerX = f32x4.splat(acrossX);
    AXES.limits = f32x4(least, -reach, most, reach);
    AXES.perY = f32x4(alongY, acrossY, alongY, acrossY);
    AXES.xPerUnit = f32x4(inverseOf(alongX), inverseOf(acrossX), inverseOf(alongX), inverseOf(acrossX));
    const isEven = start.radius === end.radius && start.opacity === end.opacity;

    for (let piece = 0; piece < pieces.count; piece++) {
      const box = pieces.box(piece);
      const left = max(<f32>box.left, min(start.x, end.x) - reach * tip.reachX - 0.5);
      const right = min(<f32>box.right, max(start.x, end.x) + reach * tip.reachX + 0.5);
      const last = min(top, box.top);
      for (let y = max(bottom, box.bottom); y < last; y++)
        coverRow(sheet, left, right, y, <f32>y + 0.5 - start.y, isEven);
    }
  }
}

/** Covers the part of a row, `up` above the segment's start, that lies within its limits. */
function coverRow(sheet: Sheet, left: f32, right: f32, y: i32, up: f32, isEven: bool): void {
  const atStartX = f32x4.mul(AXES.perY, f32x4.splat(up));
  const crossings = f32x4.add(f32x4.mul(f32x4.sub(AXES.limits, atStartX), AXES.xPerUnit), AXES.startX);
  const swapped = v128.shuffle<f32>(crossings, crossings, 2, 3, 0, 1);
  const enters = f32x4.pmax(f32x4.splat(left), f32x4.pmin(crossings, swapped));
  const leaves = f32x4.pmin(f32x4.splat(right), f32x4.pmax(crossings, swapped));
  const first = f32x4.extract_lane(f32x4.pmax(enters, v128.shuffle<f32>(enters, enters, 1, 1, 1, 1)), 0);
  const last = f32x4.extract_lane(f32x4.pmin(leaves, v128.shuffle<f32>(leaves, leaves, 1, 1, 1, 1)), 0);
  if (!(first < last)) return;

  // Vectors start at multiples of 4, so that the same pixels are done however a stroke is cut.
  const x = <i32>floor(first) & ~3;
  const end = sheet.at(<i32>ceil(last), y);
  let centres = f32x4.add(f32x4.splat(<f32>x), v128.load(CENTRES));
  for (let place = sheet.at(x, y); place < end; place += 16) {
    const sideways = f32x4.sub(centres, AXES.startX);
    const along = f32x4.add(f32x4.mul(AXES.alongPerX, sideways), v128.shuffle<f32>(atStartX, atStartX, 0, 0, 0, 0));
    const across = f32x4.add(f32x4.mul(AXES.acrossPerX, sideways), v128.shuffle<f32>(atStartX, atStartX, 1, 1, 1, 1));
    const covered = isEven ? SEGMENT.evenCoverage(along, across) : SEGMENT.coverage(along, across);
    v128.store(place, f32x4.pmax(v128.load(place), covered));
    centres = f32x4.add(centres, v128.load(CENTRES, 16));
  }
}
