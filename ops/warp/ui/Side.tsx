import { type BezierPoint, beziers, xy } from "bipack/sdk";
import { classes, Dot, Outline, pointerOf } from "bipack/ui";
import type { MouseEvent, ReactNode } from "react";
import type { Side } from "../sides.ts";
import { pressPoints, pressTangent } from "./dragging.ts";
import { type Address, type Arm, type Lenses, type Lines, pointAt, type Stroke, type Warp } from "./form.ts";

/** A tangent shorter than this on the screen would hide its point. */
const SHORTEST_ARM = 7;

export interface SideProps {
  readonly warp: Warp;
  readonly lenses: Lenses;
  readonly side: Side;
  /** With all their tangents. */
  readonly lines: Lines;
  readonly strokes: readonly Stroke[];
  readonly isSelected: (address: Address) => boolean;
}

const splineOf = (lines: Lines, { addresses, arms: [back, on] }: Stroke): BezierPoint[] =>
  addresses.map((address) => {
    const point = pointAt(lines, address);
    return { at: point.at, in: point[back]!, out: point[on]! };
  });

const pathOf = ({ lenses, side, lines }: SideProps, stroke: Stroke): string =>
  beziers.pathOf(splineOf(lines, stroke), lenses[side].toScreen, lenses[side].hasPerspective, stroke.isOpen);

/** The side that is not being edited. A pin's path has no length, and shows by its round ends. */
export function Ghost(props: SideProps): ReactNode {
  const paths = (arePins: boolean): string =>
    props.strokes
      .filter(({ addresses }) => (addresses.length === 1) === arePins)
      .map((stroke) => `${pathOf(props, stroke)}${arePins ? "h0" : ""}`)
      .join("");
  return (
    <g className={`warp-ghost is-${props.side}`}>
      <Outline path={paths(false)} />
      <path className="warp-pins" d={paths(true)} />
    </g>
  );
}

export function Strokes(props: SideProps): ReactNode {
  const { warp, lenses, side, lines, strokes } = props;
  function divide(event: MouseEvent, stroke: Stroke): void {
    const curves = beziers.curvesOf(splineOf(lines, stroke), stroke.isOpen);
    const { after, share } = beziers.nearestStation(curves, lenses[side].toScreen, pointerOf(event).place);
    stroke.divide(after, share);
  }
  return [...strokes.entries()].map(([key, stroke]) => (
    // biome-ignore lint/a11y/noStaticElementInteractions: the tool's commands are the way in by keyboard.
    <g
      key={key}
      className={classes(`grip warp-stroke is-${side}`, stroke.isOff && "is-off")}
      aria-label={`${side} ${stroke.name}`}
      onPointerDown={(event) => pressPoints(warp, lenses, event, stroke.addresses)}
      onDoubleClick={(event) => divide(event, stroke)}
    >
      <title>{`${stroke.name}. ${stroke.hint}`}</title>
      <Outline path={pathOf(props, stroke)} />
    </g>
  ));
}

export function Tangents({ warp, lenses, side, lines, strokes, isSelected }: SideProps): ReactNode {
  function tangent(address: Address, arm: Arm, opposite: Arm): ReactNode {
    const point = pointAt(lines, address);
    const [from, to] = [lenses[side].toScreen(point.at), lenses[side].toScreen(xy.plus(point.at, point[arm]!))];
    if (xy.lengthOf(xy.minus(to, from)) < SHORTEST_ARM) return null;
    return (
      <g
        key={`${address} ${arm}`}
        className="grip warp-tangent"
        aria-label={`${side} ${warp.form.nameOf(warp.node, address)} ${arm}`}
        onPointerDown={(event) => pressTangent(warp, lenses, event, { side, address, arm, opposite })}
      >
        <title>Tangent. Ctrl breaks it, and Shift mirrors it.</title>
        <path className="shape-line" d={`M${from}L${to}`} />
        <Dot at={to} isRound />
      </g>
    );
  }
  return strokes.flatMap(({ addresses, arms: [back, on] }) =>
    addresses.filter(isSelected).flatMap((address) => [tangent(address, back, on), tangent(address, on, back)]),
  );
}

export function Points({ warp, lenses, side, lines, isSelected }: SideProps): ReactNode {
  return lines.flatMap((points, line) =>
    [...points.entries()].map(([index, { at }]) => (
      <g
        key={`${line} ${index}`}
        className={classes(`grip warp-point is-${side}`, isSelected([line, index]) && "is-selected")}
        aria-label={`${side} ${warp.form.nameOf(warp.node, [line, index])}`}
        onPointerDown={(event) => pressPoints(warp, lenses, event, [[line, index]])}
      >
        <Dot at={lenses[side].toScreen(at)} isRound={points.length === 1} />
      </g>
    )),
  );
}
