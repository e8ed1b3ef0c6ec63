import { classes, Dot, Outline, type Projection, pointerOf } from "bipack/ui";
import type { CSSProperties, PointerEvent, ReactNode } from "react";
import { addPointAt, pressArm, pressPoint } from "./dragging.ts";
import { outlineOf, type Shape } from "./evaluate.ts";
import { type Arm, corner, type Knot, lengthOf, minus, outerPoint, type Point, pathOf, plus } from "./model.ts";
import type { Target } from "./shapes.ts";

/** An arm shorter than this on the screen would hide its point. */
const SHORTEST_ARM = 5;

const HINTS: Readonly<Record<Arm, string>> = {
  in: "Tangent. Ctrl breaks it, and Shift mirrors it.",
  out: "Tangent. Ctrl breaks it, and Shift mirrors it.",
  feather: "Feather",
};

interface ShapeProps {
  readonly target: Target;
  readonly lens: Projection;
  readonly shape: Shape;
  readonly index: number;
  /** Its selected points, if it is selected. */
  readonly selected: readonly number[] | undefined;
  readonly showsPoints: boolean;
  readonly isUnfinished: boolean;
  /** It is selected, or lies in a layer that is. */
  readonly isInSelection: boolean;
  readonly onPress: (event: PointerEvent) => void;
}

/** The hue of a shape's colour, made bright, unless it has none. */
function tintOf({ color }: Shape): CSSProperties | undefined {
  const rgb = color.slice(0, 3).map((part) => Math.max(0, part));
  const most = Math.max(...rgb);
  if (most === Math.min(...rgb)) return undefined;
  return { "--tint": `color(srgb-linear ${rgb.map((part) => part / most).join(" ")})` } as CSSProperties;
}

export function ShapeOutline(props: ShapeProps): ReactNode {
  const { target, lens, shape, index, showsPoints, isUnfinished } = props;
  const [{ name, points, isBSpline }, outline] = [shape, outlineOf(shape)];
  const path = (through: readonly Knot[], isOpen: boolean = shape.isOpen || (isUnfinished && !isBSpline)): string =>
    pathOf(through, lens.toScreen, lens.hasPerspective, isOpen);
  if (shape.isLocked) return <path className="roto-locked" d={path(outline)} />;
  const hasFeather = showsPoints && outline.some(({ feather }) => lengthOf(feather) > 0);
  const hull = showsPoints && isBSpline && points.map(({ at }) => corner(at));
  return (
    <>
      {hull && <path className="roto-hull" d={path(hull, shape.isOpen || isUnfinished)} />}
      {hasFeather && <path className="roto-feather" d={path(outline.map(outerPoint))} />}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the panel's list is the way in by keyboard. */}
      <g
        className={classes("grip roto-shape", props.isInSelection && "is-selected")}
        style={tintOf(shape)}
        aria-label={`${target.node}.${name}`}
        onPointerDown={props.onPress}
        onDoubleClick={(event) => addPointAt(target, index, pointerOf(event).place)}
      >
        <title>{`${name}. Double-click to add a point.`}</title>
        <Outline path={path(outline)} />
      </g>
    </>
  );
}

export function ShapePoints({ target, lens, shape, index, selected = [] }: ShapeProps): ReactNode {
  const { name, points, isOpen, isBSpline } = shape;
  const arms = (["feather", "in", "out"] as const).filter((which) => !(which === "feather" ? isOpen : isBSpline));
  function arm(point: Point, at: number, which: Arm): ReactNode {
    const [from, to] = [lens.toScreen(point.at), lens.toScreen(plus(point.at, point[which]))];
    if (lengthOf(minus(to, from)) < SHORTEST_ARM || (which !== "feather" && !selected.includes(at))) return null;
    return (
      <g
        key={`${at} ${which}`}
        className={`grip roto-arm is-${which}`}
        aria-label={`${name} ${which} ${at + 1}`}
        onPointerDown={(event) => pressArm(target, event, index, at, which)}
      >
        <title>{HINTS[which]}</title>
        <path className="shape-line" d={`M${from}L${to}`} />
        <Dot at={to} isRound />
      </g>
    );
  }
  return (
    <>
      {points.flatMap((point, at) => arms.map((which) => arm(point, at, which)))}
      {[...points.keys()].map((at) => (
        <g
          key={at}
          className={classes("grip roto-point", selected.includes(at) && "is-selected")}
          aria-label={`${name} point ${at + 1}`}
          onPointerDown={(event) => pressPoint(target, event, index, at)}
        >
          <title>{isOpen ? "Ctrl-drag to set the width here." : "Ctrl-drag to pull out a feather."}</title>
          <Dot at={lens.toScreen(points[at]!.at)} />
        </g>
      ))}
    </>
  );
}
