import type { ReactNode } from "react";
import type { XY } from "../../sdk/knobs.ts";
import type { CageProps, PlacesDrag } from "../../sdk/ui/index.ts";
import { xy } from "../../sdk/xy.ts";
import { Dot } from "../viewer/handles/shapes.tsx";
import { pointerOf } from "./pointer.ts";

const { plus, minus, mix } = xy;

/** Keeps the grips clear of the points, in the screen's pixels. */
const MARGIN = 14;
const STALK = 20;
const SNAP = Math.PI / 12;
// biome-ignore format: a table.
const GRIPS = [
  [0, 0, "nwse"], [0.5, 0, "ns"], [1, 0, "nesw"], [1, 0.5, "ew"],
  [1, 1, "nwse"], [0.5, 1, "ns"], [0, 1, "nesw"], [0, 0.5, "ew"],
] as const;

export function shifting(from: XY, to: XY, isConstrained: boolean): ReturnType<PlacesDrag> {
  const [x, y] = minus(to, from);
  const by: XY = !isConstrained ? [x, y] : Math.abs(x) >= Math.abs(y) ? [x, 0] : [0, y];
  return (place) => plus(place, by);
}

/** Scales about `pivot` so that `held` moves as the pointer does. */
const scaling =
  (pivot: XY, held: XY): PlacesDrag =>
  (from, to, isUniform) => {
    const [arm, pull] = [minus(held, pivot), minus(to, from)];
    const along = 1 + (arm[0] * pull[0] + arm[1] * pull[1]) / (arm[0] ** 2 + arm[1] ** 2 || 1);
    const by = (axis: 0 | 1): number => (isUniform ? along : Math.abs(arm[axis]) < 1 ? 1 : 1 + pull[axis] / arm[axis]);
    return ([x, y]) => plus(pivot, [(x - pivot[0]) * by(0), (y - pivot[1]) * by(1)]);
  };

const turning =
  (pivot: XY): PlacesDrag =>
  (from, to, isSnapped) => {
    const angleOf = ([x, y]: XY): number => Math.atan2(y - pivot[1], x - pivot[0]);
    const free = angleOf(to) - angleOf(from);
    const angle = isSnapped ? Math.round(free / SNAP) * SNAP : free;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return (place) => {
      const [x, y] = minus(place, pivot);
      return plus(pivot, [x * cos - y * sin, x * sin + y * cos]);
    };
  };

export function Cage({ places, onPress }: CageProps): ReactNode {
  const [low, high] = xy.boundsOf(places);
  const within = (x: number, y: number): XY => [mix(low, high, x)[0], mix(low, high, y)[1]];
  const around = (x: number, y: number): XY => plus(within(x, y), [(2 * x - 1) * MARGIN, (2 * y - 1) * MARGIN]);
  const [middle, knob] = [within(0.5, 0.5), minus(around(0.5, 0), [0, STALK])];
  return (
    <g className="cage">
      <path
        className="cage-area"
        d={`M${[around(0, 0), around(1, 0), around(1, 1), around(0, 1)].join("L")}ZM${around(0.5, 0)}L${knob}`}
        onPointerDown={(event) => onPress(event, "Move Points", shifting)}
      />
      {GRIPS.map(([x, y, cursor]) => (
        <g
          key={`${x} ${y}`}
          className="grip"
          style={{ cursor: `${cursor}-resize` }}
          onPointerDown={(event) =>
            onPress(
              event,
              "Scale Points",
              scaling(pointerOf(event).modKey ? middle : within(1 - x, 1 - y), within(x, y)),
            )
          }
        >
          <title>Scale. Shift keeps the proportions, and Ctrl the middle.</title>
          <Dot at={around(x, y)} />
        </g>
      ))}
      <g
        className="grip"
        style={{ cursor: "grab" }}
        onPointerDown={(event) => onPress(event, "Turn Points", turning(middle))}
      >
        <title>Turn. Shift makes steps of 15°.</title>
        <Dot at={knob} isRound />
      </g>
    </g>
  );
}
