import { dot, within } from "./records";

/** A point of a path. */
@unmanaged
export class Point {
  x: f32;
  y: f32;
  radius: f32;
  opacity: f32;
}

/** The brush on its way between two points, in the space in which it is round. Each field has one number four times. */
@unmanaged
export class Segment {
  length: v128;
  radius: v128;
  /** Of the radius, for each unit along. */
  growth: v128;
  opacity: v128;
  /** Of the opacity, for each unit along. */
  rise: v128;
  mostOpacity: v128;
  /** The sign bit, if the opacity falls. */
  toHeavier: v128;
  hardness: v128;
  softness: v128;
  /** The share of the radius at which the coverage is a half. */
  middle: v128;
  /** For a segment whose radius and opacity do not change: one over the edge's width, and the most that it covers. */
  evenSlope: v128;
  evenOpacity: v128;
  half: v128;
  one: v128;
  three: v128;
  small: v128;
  tiny: v128;

  set(start: Point, end: Point, length: f32, hardness: f32): void {
    this.length = f32x4.splat(length);
    this.radius = f32x4.splat(start.radius);
    this.growth = f32x4.splat((end.radius - start.radius) / length);
    this.opacity = f32x4.splat(start.opacity);
    this.rise = f32x4.splat((end.opacity - start.opacity) / length);
    this.mostOpacity = f32x4.splat(max(start.opacity, end.opacity));
    this.toHeavier = i32x4.splat(end.opacity < start.opacity ? i32.MIN_VALUE : 0);
    this.hardness = f32x4.splat(hardness);
    this.softness = f32x4.splat(1 - hardness);
    this.middle = f32x4.splat((1 + hardness) / 2);
    this.evenSlope = f32x4.splat(1 / max<f32>(1, (1 - hardness) * start.radius));
    this.evenOpacity = f32x4.splat(start.opacity * min<f32>(1, 2 * start.radius));
    this.half = f32x4.splat(0.5);
    this.one = f32x4.splat(1);
    this.three = f32x4.splat(3);
    this.small = f32x4.splat(1e-8);
    this.tiny = f32x4.splat(1e-18);
  }

  /** `share` is how far a pixel lies inside the middle of the edge, as a share of the edge's width. */
  @inline
  profile(share: v128): v128 {
    const t = within(f32x4.add(share, this.half), f32x4.splat(0), this.one);
    return f32x4.mul(f32x4.mul(t, t), f32x4.sub(this.three, f32x4.add(t, t)));
  }

  /** The coverage of pixels that lie this far along the segment and across it, if its radius and opacity are even. */
  @inline
  evenCoverage(along: v128, across: v128): v128 {
    const past = f32x4.sub(along, within(along, f32x4.splat(0), this.length));
    const inside = f32x4.sub(f32x4.mul(this.middle, this.radius), f32x4.sqrt(dot(past, past, across, across)));
    return f32x4.mul(this.profile(f32x4.mul(inside, this.evenSlope)), this.evenOpacity);
  }

  /** The same for any segment. */
  @inline
  coverage(along: v128, across: v128): v128 {
    const zero = f32x4.splat(0);
    // The dab that covers a pixel most is that whose distance is the smallest share of its radius.
    const square = f32x4.mul(across, across);
    const abreast = f32x4.pmax(this.tiny, f32x4.add(this.radius, f32x4.mul(along, this.growth)));
    const lead = f32x4.div(f32x4.mul(this.growth, f32x4.add(square, this.small)), abreast);
    const best = within(f32x4.add(along, lead), zero, this.length);
    const past = f32x4.sub(along, best);
    const radius = f32x4.add(this.radius, f32x4.mul(best, this.growth));
    const inside = f32x4.sub(f32x4.mul(this.middle, radius), f32x4.sqrt(f32x4.add(f32x4.mul(past, past), square)));
    const shape = this.profile(f32x4.div(inside, f32x4.pmax(this.one, f32x4.mul(this.softness, radius))));

    // The opacity is that of the heaviest dab whose solid core holds the pixel.
    const core = f32x4.mul(radius, this.hardness);
    const chord = f32x4.sqrt(f32x4.pmax(zero, f32x4.sub(f32x4.mul(core, core), square)));
    const heaviest = within(f32x4.add(along, v128.or(chord, this.toHeavier)), zero, this.length);
    const opacity = f32x4.pmin(this.mostOpacity, f32x4.add(this.opacity, f32x4.mul(heaviest, this.rise)));
    return f32x4.mul(f32x4.mul(shape, opacity), f32x4.pmin(this.one, f32x4.add(radius, radius)));
  }
}
