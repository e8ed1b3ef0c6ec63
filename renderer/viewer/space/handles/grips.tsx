// The grips of each tool: how they look, and what a drag of each asks of the rig.
import type { ReactNode } from "react";
import type { XY, XYZ } from "../../../../sdk/knobs.ts";
import { Dot, Stroke } from "../../handles/shapes.tsx";
import type { Tool } from "../state.ts";
import { AXES, type AxisIndex, columnOf, othersOf, plus, unit } from "../vectors.ts";
import { type Parts, RING_RADIUS, type Rig, type ScreenDrag } from "./rig.ts";

export interface SpaceGrip {
  /** The parts of the knob that it changes, such as `x` or `xz`. It is empty for all three. */
  readonly parts: string;
  /** The axis whose colour it has. */
  readonly axis?: AxisIndex;
  readonly shape: ReactNode;
  /** `now` is the knob's value so far in the drag. */
  drag(drag: ScreenDrag, now: XYZ): Parts;
}

/** In pixels. An arm that looks shorter than `SHORTEST_ARM` points at the eye, and could not be dragged. */
const ARM = 80;
const SHORTEST_ARM = 14;
const PATCH = [22, 38] as const;
const SMALLEST_PATCH = 60;
const RING_GAP = 8;
const RING_STEPS = 64;

const letterOf = (axis: AxisIndex): string => "xyz"[axis]!;

/** Empty if any of the points cannot be seen. */
function onScreen(rig: Rig, points: readonly XYZ[]): XY[] {
  const places = points.map((point) => rig.sight.toScreen(point));
  return places.every((place) => place !== undefined) ? places : [];
}

/** The way along each axis of a space that spans one pixel, if it lies across the view. */
const stepsOf = (rig: Rig, turns: number): XYZ[] =>
  AXES.map((axis) => plus([0, 0, 0], unit(columnOf(rig.space(turns), axis)), rig.pixel));

function arms(
  rig: Rig,
  turns: number,
  isRound: boolean,
  drag: (axis: AxisIndex, drag: ScreenDrag) => Parts,
): SpaceGrip[] {
  const steps = stepsOf(rig, turns);
  return AXES.flatMap((axis): SpaceGrip[] => {
    const [root, tip] = onScreen(
      rig,
      [ARM / 6, ARM].map((length) => plus(rig.origin, steps[axis]!, length)),
    );
    if (!root || !tip || Math.hypot(tip[0] - root[0], tip[1] - root[1]) < SHORTEST_ARM) return [];
    const shape = (
      <>
        <Stroke through={[root, tip]} />
        <Dot at={tip} isRound={isRound} />
      </>
    );
    return [{ parts: letterOf(axis), axis, shape, drag: (made) => drag(axis, made) }];
  });
}

function patches(rig: Rig): SpaceGrip[] {
  const steps = stepsOf(rig, 0);
  return AXES.flatMap((axis): SpaceGrip[] => {
    const [first, second] = othersOf(axis);
    const corner = (across: 0 | 1, up: 0 | 1): XYZ =>
      plus(plus(rig.origin, steps[first]!, PATCH[across]), steps[second]!, PATCH[up]);
    const [a, b, c, d] = onScreen(rig, [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)]);
    if (!a || !b || !d) return [];
    if (Math.abs((b[0] - a[0]) * (d[1] - a[1]) - (b[1] - a[1]) * (d[0] - a[0])) < SMALLEST_PATCH) return [];
    const shape = <path className="shape-area space-patch" d={`M${[a, b, c, d].join("L")}Z`} />;
    return [
      {
        parts: [first, second].sort().map(letterOf).join(""),
        axis,
        shape,
        drag: (drag) => rig.movedAcross(axis, drag),
      },
    ];
  });
}

/** They nest as a gimbal's do: the first turn has the smallest. */
function rings(rig: Rig): SpaceGrip[] {
  return AXES.flatMap((axis): SpaceGrip[] => {
    const ring = rig.ring(axis, RING_RADIUS + RING_GAP * (1 - rig.turnsAfter(axis)));
    const places = onScreen(
      rig,
      Array.from({ length: RING_STEPS }, (_, step) => ring((2 * Math.PI * step) / RING_STEPS)),
    );
    if (places.length === 0) return [];
    const shape = <Stroke through={places} isClosed />;
    return [{ parts: letterOf(axis), axis, shape, drag: (drag, now) => rig.turned(axis, now[axis], drag) }];
  });
}

/** The last is on top. */
export function gripsOf(rig: Rig, tool: Tool): SpaceGrip[] {
  const at = rig.sight.toScreen(rig.origin);
  if (!at) return [];
  if (tool === "rotate") return rings(rig);
  if (tool === "scaling") {
    const middle: SpaceGrip = { parts: "", shape: <Dot at={at} />, drag: (drag) => rig.scaledEvenly(drag) };
    return [...arms(rig, 3, false, (axis, drag) => rig.scaledAlong(axis, drag)), middle];
  }
  const middle: SpaceGrip = { parts: "", shape: <Dot at={at} isRound />, drag: (drag) => rig.movedOnScreen(drag) };
  return [...patches(rig), ...arms(rig, 0, true, (axis, drag) => rig.movedAlong(axis, drag)), middle];
}
