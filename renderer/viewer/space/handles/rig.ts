// Where a node's handles lie, and what a drag of each makes of its knobs. Each handle works in the space in which its
// own number acts. So it follows the pointer under any parent and rotation order, and changes no other number.
import type { XY, XYZ } from "../../../../sdk/knobs.ts";
import { type Matrix4, matrices4, type Placement } from "../../../../sdk/space/matrix4.ts";
import { type Drag, rounded, scaled, turned } from "../../handles/geometry.ts";
import type { Ray, Sight } from "../sight.ts";
import { type AxisIndex, columnOf, dot, lengthOf, minus, othersOf, plus, unit, xyz, ZERO } from "../vectors.ts";

/** Places are on the screen. */
export type ScreenDrag = Pick<Drag, "from" | "to" | "isConstrained">;

/** New values for some parts of a knob. */
export type Parts = Partial<Record<AxisIndex, number>>;

/** In pixels. */
export const RING_RADIUS = 72;
/** A ring is seen edge on when the sine of its angle to the view is less than this. */
const EDGE_ON = 0.25;
const DRAG_PER_DOUBLING = 100;
const ABOUT_ORIGIN = { at: [0, 0], pixelAspect: 1 } as const;

const asDrag = (drag: ScreenDrag): Drag => ({ ...drag, zoom: 1, isAlternate: false });

const inRing = (axis: AxisIndex, point: XYZ): XY => [point[othersOf(axis)[0]], point[othersOf(axis)[1]]];

/** How many steps of `[x, y]` the way between two places goes in that direction. */
const shareAlong = ([x, y]: XY, from: XY, to: XY): number =>
  ((to[0] - from[0]) * x + (to[1] - from[1]) * y) / (x * x + y * y);

export class Rig {
  /** The pivot, in the world. */
  readonly origin: XYZ;
  /** The length that spans one pixel there. */
  readonly pixel: number;

  /** `toWorld` follows the knobs' own matrix, and must have an inverse. */
  constructor(
    readonly knobs: Placement,
    private readonly toWorld: Matrix4,
    readonly sight: Sight,
  ) {
    this.origin = columnOf(this.space(), 3);
    this.pixel = sight.pixelAt(this.origin);
  }

  /** From the space at the pivot to the world, with the last `turns` of the three turns. With none, `translate` acts in it. */
  space(turns: number = 0): Matrix4 {
    const { rotate, rot_order, pivot, translate } = this.knobs;
    const angles = xyz((axis) => (this.turnsAfter(axis) < turns ? rotate[axis] : 0));
    return matrices4.chain(matrices4.rotate(angles, rot_order), matrices4.move(plus(pivot, translate)), this.toWorld);
  }

  turnsAfter(axis: AxisIndex): number {
    return 2 - this.knobs.rot_order.indexOf("XYZ"[axis]!);
  }

  /** A ring about an axis, of about this radius in pixels. A parent that is scaled unevenly stretches it. */
  ring(axis: AxisIndex, radius: number): (radians: number) => XYZ {
    const space = this.space(this.turnsAfter(axis));
    const [first, second] = othersOf(axis).map((other) => columnOf(space, other)) as [XYZ, XYZ];
    const size = (radius * this.pixel) / Math.max(lengthOf(first), lengthOf(second));
    return (radians) => plus(plus(this.origin, first, size * Math.cos(radians)), second, size * Math.sin(radians));
  }

  movedAlong(axis: AxisIndex, { from, to }: ScreenDrag): Parts {
    const [start, end] = [this.placeAlong(axis, from), this.placeAlong(axis, to)];
    return start === undefined || end === undefined
      ? {}
      : this.movedBy(
          xyz(() => end - start),
          [axis],
        );
  }

  /** In the plane of the other two axes. */
  movedAcross(axis: AxisIndex, { from, to }: ScreenDrag): Parts {
    const [start, end] = [from, to].map((place) => this.placeOnPlane(this.space(), axis, place));
    return start && end ? this.movedBy(minus(end, start), othersOf(axis)) : {};
  }

  movedOnScreen({ from, to }: ScreenDrag): Parts {
    const [inverse, depth] = [matrices4.invert(this.toWorld)!, this.sight.depthOf(this.origin)];
    const at = (place: XY): XYZ => matrices4.apply(inverse, this.sight.pointAt(place, depth));
    return this.movedBy(minus(at(to), at(from)), [0, 1, 2]);
  }

  /** `last` is the angle that the drag has reached so far, so that it can wind up several turns. */
  turned(axis: AxisIndex, last: number, drag: ScreenDrag): Parts {
    const space = this.space(this.turnsAfter(axis));
    const [from, to] = this.isEdgeOn(axis)
      ? this.rolled(axis, drag)
      : [drag.from, drag.to].map((place) => this.placeOnPlane(space, axis, place)).map((at) => at && inRing(axis, at));
    return from && to
      ? { [axis]: turned(this.knobs.rotate[axis], last, ABOUT_ORIGIN, asDrag({ ...drag, from, to })) }
      : {};
  }

  isEdgeOn(axis: AxisIndex): boolean {
    return Math.abs(this.viewOfRing(axis)[axis]) < EDGE_ON;
  }

  scaledAlong(axis: AxisIndex, drag: ScreenDrag): Parts {
    const pivot = { ...ABOUT_ORIGIN, at: this.sight.toScreen(this.origin)! };
    return { [axis]: scaled(this.knobs.scaling[axis], pivot, asDrag(drag)) };
  }

  /** Up or to the right makes it larger. */
  scaledEvenly({ from, to }: ScreenDrag): Parts {
    const factor = 2 ** ((to[0] - from[0] + from[1] - to[1]) / DRAG_PER_DOUBLING);
    return xyz((axis) => Number((this.knobs.scaling[axis] * factor).toPrecision(4)));
  }

  /** By no finer a step than a tenth of a pixel, which keeps the numbers short. */
  private movedBy(step: XYZ, axes: readonly AxisIndex[]): Parts {
    const parts = axes.map((axis) => {
      const digits = Math.ceil(Math.log10((10 * lengthOf(columnOf(this.toWorld, axis))) / this.pixel));
      return [axis, rounded(this.knobs.translate[axis] + rounded(step[axis], Math.min(12, Math.max(0, digits))), 12)];
    });
    return Object.fromEntries(parts);
  }

  private rayIn(space: Matrix4, place: XY): Ray {
    const [inverse, ray] = [matrices4.invert(space)!, this.sight.rayAt(place)];
    const origin = matrices4.apply(inverse, ray.origin);
    return { origin, step: minus(matrices4.apply(inverse, plus(ray.origin, ray.step)), origin) };
  }

  /** The direction in which the eye sees a ring, in the ring's own space. */
  private viewOfRing(axis: AxisIndex): XYZ {
    return unit(this.rayIn(this.space(this.turnsAfter(axis)), this.sight.toScreen(this.origin)!).step);
  }

  /** Undefined beyond the plane's horizon. */
  private placeOnPlane(space: Matrix4, axis: AxisIndex, place: XY): XYZ | undefined {
    const { origin, step } = this.rayIn(space, place);
    const depth = -origin[axis] / step[axis];
    return Number.isFinite(depth) && depth > this.sight.near ? plus(origin, step, depth) : undefined;
  }

  /** How far along an axis lies the point that looks nearest to a place. Undefined beyond the axis's vanishing point. */
  private placeAlong(axis: AxisIndex, place: XY): number | undefined {
    const direction = columnOf(this.toWorld, axis);
    const [start, ahead] = [ZERO, unit(direction)].map((way) =>
      this.sight.toScreen(plus(this.origin, way, this.pixel)),
    );
    if (!start || !ahead) return undefined;
    const share = shareAlong([ahead[0] - start[0], ahead[1] - start[1]], start, place);
    const ray = this.sight.rayAt([start[0] + (ahead[0] - start[0]) * share, start[1] + (ahead[1] - start[1]) * share]);
    const across = plus(direction, ray.step, -dot(direction, ray.step) / dot(ray.step, ray.step));
    const along = dot(minus(ray.origin, this.origin), across) / dot(across, across);
    return Number.isFinite(along) && this.sight.toScreen(plus(this.origin, direction, along)) ? along : undefined;
  }

  /** A ring that is seen edge on rolls with the pointer, like a wheel that is pushed at its nearest point. */
  private rolled(axis: AxisIndex, { from, to }: ScreenDrag): XY[] {
    const [x, y] = inRing(axis, this.viewOfRing(axis));
    const [ring, nearest, nudge] = [this.ring(axis, RING_RADIUS), Math.atan2(-y, -x), 0.01];
    const [here, there] = [nearest, nearest + nudge].map((radians) => this.sight.toScreen(ring(radians)));
    if (!here || !there) return [];
    const radians = nudge * shareAlong([there[0] - here[0], there[1] - here[1]], from, to);
    return [0, radians].map((angle) => [Math.cos(angle), Math.sin(angle)]);
  }
}
