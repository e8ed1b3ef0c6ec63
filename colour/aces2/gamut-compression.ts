// Gamut compression keeps a colour's hue, and moves it in the plane of J and M along a straight path to the grey axis.
// The path's end on that axis is its foot. Paths are level at black, at the peak and at a focus near the cusp's J, and
// between those they lean towards the focus. Along each, what lies between the hull and the reach is pressed into the
// outer part of the hull.

import { type Lifted, Value } from "bipack/sdk";
import { type Appearance, type Hue, lightnessOfJ } from "./appearance.ts";
import { atHue, sampleBefore } from "./hue-table.ts";
import { FLATTENING_START, FOCUS_BLEND, type Hull, ROUNDING } from "./hull.ts";
import { LIGHTNESS_POWER } from "./model.ts";
import { type Reach, reachAt } from "./reach.ts";

/** At least this share of the hull's M is left alone. */
const PROTECTED = 0.75;

interface Point {
  readonly J: Value;
  readonly M: Value;
}

/** The hull and the reach at one hue. */
interface Slice extends Pick<Lifted<Hull>, "peakJ" | "focusDistance" | "lowerPower"> {
  readonly cusp: Point;
  readonly upperPower: Value;
  readonly focusJ: Value;
  readonly reachM: Value;
}

/** J = foot + slope × M. */
interface Path {
  readonly foot: Value;
  readonly slope: Value;
}

function sliceAt(hue: Hue, hull: Lifted<Hull>, reach: Lifted<Reach>): Slice {
  const sample = sampleBefore(hue.degrees, hull.index);
  const cusp = { J: atHue(hull.cuspJ, hue.degrees, sample), M: atHue(hull.cuspM, hue.degrees, sample) };
  const towardsGrey = Value.of(FOCUS_BLEND).sub(cusp.J.div(hull.peakJ)).min(1);
  return {
    ...hull,
    cusp,
    upperPower: atHue(hull.upperPower, hue.degrees, sample),
    focusJ: cusp.J.add(hull.greyJ.sub(cusp.J).mul(towardsGrey)),
    reachM: reachAt(hue, reach),
  };
}

/** How far below the peak the paths start to flatten. */
const flatteningDepth = ({ peakJ, cusp }: Slice): Value => peakJ.sub(cusp.J).mul(1 - FLATTENING_START);

/** How much paths lean, for a colour of this lightness. */
function bendAt(J: Value, slice: Slice): Value {
  const nearness = flatteningDepth(slice).div(slice.peakJ.sub(J).max(1e-4)).max(1);
  const decades = nearness.log2().mul(Math.log10(2));
  return Value.of(1).div(slice.focusJ.mul(slice.focusDistance).mul(decades.mul(decades).add(1)));
}

/** A foot that is x from its end of the axis has a slope of ±bend × x × (x − span), so x is the root of a quadratic. */
function pathThrough({ J, M }: Point, bend: Value, { focusJ, peakJ }: Slice): Path {
  const isLow = J.lt(focusJ);
  const fromEnd = (height: Value): Value => isLow.select(height, peakJ.sub(height));
  const [distance, span, lean] = [fromEnd(J), fromEnd(focusJ), M.mul(bend)];
  const half = Value.of(1).sub(lean.mul(span)).mul(0.5);
  const x = distance.div(half.add(half.mul(half).add(lean.mul(distance)).sqrt()));
  const foot = fromEnd(x);
  return { foot, slope: x.mul(foot.sub(focusJ)).mul(bend) };
}

/**
 * The M at which a path meets a power curve from black to `end`, whose own path has its foot at `endFoot`. The power
 * is applied to the foot, and the curve is then taken as straight.
 */
function meeting({ foot, slope }: Path, end: Point, endFoot: Value, power: Value | number): Value {
  const raised = foot.div(endFoot).powAbove0(power).mul(endFoot);
  return raised.mul(end.M).div(end.J.sub(slope.mul(end.M)));
}

function hullAlong(path: Path, bend: Value, slice: Slice): Value {
  const { cusp, peakJ } = slice;
  const cuspFoot = pathThrough(cusp, bend, slice).foot;
  const lower = meeting(path, cusp, cuspFoot, slice.lowerPower);
  // The upper curve is the lower one's kind, upside down.
  const flipped = { foot: peakJ.sub(path.foot), slope: path.slope.neg() };
  const upper = meeting(flipped, { J: peakJ.sub(cusp.J), M: cusp.M }, peakJ.sub(cuspFoot), slice.upperPower);
  const width = cusp.M.mul(ROUNDING);
  const nearness = Value.of(1).sub(lower.sub(upper).abs().div(width)).max(0);
  return lower.min(upper).sub(
    nearness
      .mul(nearness)
      .mul(nearness)
      .mul(width.mul(1 / 6)),
  );
}

/** What becomes of the M beyond the protected part. The pressed M never passes 1 / `stiffness`. */
type Remap = (beyond: Value, stiffness: Value) => Value;

const press: Remap = (beyond, stiffness) => beyond.div(beyond.mul(stiffness).add(1));

function release(beyond: Value, stiffness: Value): Value {
  const room = Value.of(1).sub(beyond.mul(stiffness));
  return room.gt(0).select(beyond, 1).div(room.gt(0).select(room, stiffness));
}

/** `sceneJ` is the colour's lightness before compression. A colour above the peak becomes grey. */
function moved(colour: Point, sceneJ: Value, slice: Slice, remap: Remap): Point {
  const { peakJ } = slice;
  const bend = bendAt(sceneJ, slice);
  const path = pathThrough(colour, bend, slice);
  const hullM = hullAlong(path, bend, slice);
  const reachM = meeting(path, { J: peakJ, M: slice.reachM }, peakJ, 1 / LIGHTNESS_POWER);
  const share = hullM.div(reachM).max(PROTECTED);
  const start = hullM.mul(share);
  const [toHull, toReach] = [hullM.sub(start), reachM.sub(start)];
  const remapped = start.add(remap(colour.M.sub(start), toReach.sub(toHull).div(toReach.mul(toHull))));
  const M = colour.M.le(start).or(share.ge(1)).select(colour.M, remapped);
  const hasColour = colour.M.gt(0).and(colour.J.gt(0)).and(colour.J.le(peakJ)).and(hullM.gt(0));
  return { J: hasColour.select(path.foot.add(path.slope.mul(M)), colour.J), M: hasColour.select(M, 0) };
}

const withHue = ({ J, M }: Point, hue: Hue): Appearance => ({ ...lightnessOfJ(J), M, hue });

export const compressGamut = (colour: Appearance, hull: Lifted<Hull>, reach: Lifted<Reach>): Appearance =>
  withHue(moved(colour, colour.J, sliceAt(colour.hue, hull, reach), press), colour.hue);

/** Where paths flatten, their bend depends on the lightness that is sought, so a first try estimates it. */
export function expandGamut(colour: Appearance, hull: Lifted<Hull>, reach: Lifted<Reach>): Appearance {
  const slice = sliceAt(colour.hue, hull, reach);
  const isFlattened = slice.peakJ.sub(colour.J).lt(flatteningDepth(slice));
  const sceneJ = isFlattened.select(moved(colour, colour.J, slice, release).J, colour.J);
  return withHue(moved(colour, sceneJ, slice, release), colour.hue);
}
