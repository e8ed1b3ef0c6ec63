import { at, dot, within } from "./place";

/** Zeroes a box, and the 4 floats after each of its rows. */
export function clear(origin: i32, stride: i32, left: i32, bottom: i32, right: i32, top: i32): void {
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right + 4; x += 4) v128.store(at(origin, stride, x, y), f32x4.splat(0));
  }
}

function smoothStep(share: v128): v128 {
  const t = within(share, f32x4.splat(0), f32x4.splat(1));
  return f32x4.mul(f32x4.mul(t, t), f32x4.sub(f32x4.splat(3), f32x4.add(t, t)));
}

/**
 * Raises the coverage in a box to that of a brush drawn along `path`, which has x, y, radius and opacity for each of
 * `count` points. The matrix (a, b, c, d) takes a step in pixels to the space in which the brush is round. A brush of
 * radius 1 reaches `reachX` and `reachY` pixels.
 */
export function addCoverage(
  origin: i32,
  stride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  path: usize,
  count: i32,
  hardness: f32,
  a: f32,
  b: f32,
  c: f32,
  d: f32,
  reachX: f32,
  reachY: f32,
): void {
  const zero = f32x4.splat(0);
  const half = f32x4.splat(0.5);
  const one = f32x4.splat(1);
  const softness = f32x4.splat(1 - hardness);
  const middle = f32x4.splat((1 + hardness) / 2);

  for (let point = 0; point < max(1, count - 1); point++) {
    const start = path + 16 * point;
    const end = count > 1 ? start + 16 : start;
    const y0 = load<f32>(start, 4);
    const y1 = load<f32>(end, 4);
    const r0 = load<f32>(start, 8);
    const r1 = load<f32>(end, 8);
    const reach = max(r0, r1) + 0.5;
    const lowest = <i32>max(<f32>bottom, floor(min(y0, y1) - reach * reachY));
    const highest = <i32>min(<f32>top, ceil(max(y0, y1) + reach * reachY));
    if (lowest >= highest) continue;

    const x0 = load<f32>(start);
    const dx = load<f32>(end) - x0;
    const dy = y1 - y0;
    const o0 = load<f32>(start, 12);
    const o1 = load<f32>(end, 12);
    const isEven = r0 === r1 && o0 === o1;

    // Each pixel is measured along the segment and across it, in the brush's space.
    const u = a * dx + b * dy;
    const v = c * dx + d * dy;
    const isDot = u * u + v * v < 1e-10;
    const size: f32 = isDot ? 1e-5 : sqrt(u * u + v * v);
    const cos: f32 = isDot ? 1 : u / size;
    const sin: f32 = isDot ? 0 : v / size;
    const alongX = f32x4.splat(cos * a + sin * c);
    const acrossX = f32x4.splat(cos * c - sin * a);
    const length = f32x4.splat(size);
    const radius = f32x4.splat(r0);
    const growth = f32x4.splat((r1 - r0) / size);
    const opacity = f32x4.splat(o0);
    const rise = f32x4.splat((o1 - o0) / size);
    const mostOpacity = f32x4.splat(max(o0, o1));
    const toHeavier = f32x4.splat(o1 > o0 ? 1 : -1);
    const evenSlope = f32x4.div(one, f32x4.pmax(one, f32x4.mul(softness, radius)));
    const evenOpacity = f32x4.splat(o0 * min<f32>(1, 2 * r0));

    for (let y = lowest; y < highest; y++) {
      const up = <f32>y + 0.5 - y0;
      // Only the part of a long segment that lies near this row can reach it.
      let nearX: f32 = 0;
      let farX = dx;
      if (abs(dy) > 1) {
        nearX = dx * min<f32>(1, max<f32>(0, (up - reach * reachY) / dy));
        farX = dx * min<f32>(1, max<f32>(0, (up + reach * reachY) / dy));
      }
      const first = <i32>max(<f32>left, floor(x0 + min(nearX, farX) - reach * reachX));
      const last = <i32>min(<f32>right, ceil(x0 + max(nearX, farX) + reach * reachX));
      const alongY = f32x4.splat((cos * b + sin * d) * up);
      const acrossY = f32x4.splat((cos * d - sin * b) * up);
      let centres = f32x4.add(f32x4.splat(<f32>first), f32x4(0.5, 1.5, 2.5, 3.5));

      for (let x = first; x < last; x += 4, centres = f32x4.add(centres, f32x4.splat(4))) {
        const place = at(origin, stride, x, y);
        const before = v128.load(place);
        const sideways = f32x4.sub(centres, f32x4.splat(x0));
        const along = f32x4.add(f32x4.mul(alongX, sideways), alongY);
        const across = f32x4.add(f32x4.mul(acrossX, sideways), acrossY);
        let covered = zero;
        if (isEven) {
          const past = f32x4.sub(along, within(along, zero, length));
          const inside = f32x4.sub(f32x4.mul(middle, radius), f32x4.sqrt(dot(past, past, across, across)));
          covered = f32x4.mul(smoothStep(f32x4.add(f32x4.mul(inside, evenSlope), half)), evenOpacity);
        } else {
          // The dab that covers a pixel most is that whose distance is the smallest share of its radius.
          const square = f32x4.mul(across, across);
          const abreast = f32x4.pmax(f32x4.splat(1e-20), f32x4.add(radius, f32x4.mul(along, growth)));
          const lead = f32x4.div(f32x4.mul(growth, f32x4.add(square, f32x4.splat(1e-10))), abreast);
          const best = within(f32x4.add(along, lead), zero, length);
          const past = f32x4.sub(along, best);
          const r = f32x4.add(radius, f32x4.mul(best, growth));
          const inside = f32x4.sub(f32x4.mul(middle, r), f32x4.sqrt(dot(past, past, across, across)));
          const shape = smoothStep(f32x4.add(f32x4.div(inside, f32x4.pmax(one, f32x4.mul(softness, r))), half));
          // Its opacity is that of the heaviest dab whose solid core holds the pixel.
          const core = f32x4.mul(r, f32x4.splat(hardness));
          const chord = f32x4.sqrt(f32x4.pmax(zero, f32x4.sub(f32x4.mul(core, core), square)));
          const heaviest = within(f32x4.add(along, f32x4.mul(chord, toHeavier)), zero, length);
          const weight = f32x4.pmin(mostOpacity, f32x4.add(opacity, f32x4.mul(heaviest, rise)));
          covered = f32x4.mul(f32x4.mul(shape, weight), f32x4.pmin(one, f32x4.add(r, r)));
        }
        v128.store(place, f32x4.pmax(before, covered));
      }
    }
  }
}
