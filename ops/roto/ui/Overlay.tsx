import type { XY } from "bipack/sdk";
import {
  classes,
  Dot,
  frameOf,
  type HandleOf,
  inputOf,
  knobValue,
  Outline,
  type OverlayProps,
  type Projection,
  pointerOf,
  useComp,
  useMotion,
} from "bipack/ui";
import { type PointerEvent, type ReactNode, useLayoutEffect } from "react";
import { Cage } from "./Cage.tsx";
import { addPointAt, pressArm, pressOutline, pressPoint, pressToDraw, pressToSpan } from "./gestures.ts";
import { type Arm, lengthOf, minus, outerPoint, type Point, pathOf, plus } from "./model.ts";
import { heldIn } from "./selection.ts";
import { lensOf, type Shape, shapesAt, type Target } from "./shapes.ts";
import { setRoto, useRoto } from "./state.ts";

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
  readonly isOpen: boolean;
}

function ShapeOutline({
  target,
  lens,
  shape: { name, points },
  index,
  selected,
  showsPoints,
  isOpen,
}: ShapeProps): ReactNode {
  const path = (through: readonly Point[]): string => pathOf(through, lens.toScreen, lens.hasPerspective, isOpen);
  const hasFeather = showsPoints && points.some(({ feather }) => lengthOf(feather) > 0);
  return (
    <>
      {hasFeather && <path className="roto-feather" d={path(points.map(outerPoint))} />}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the panel's list is the way in by keyboard. */}
      <g
        className={classes("grip roto-shape", selected && "is-selected")}
        aria-label={`${target.node}.${name}`}
        onPointerDown={(event) => pressOutline(target, event, index)}
        onDoubleClick={(event) => addPointAt(target, index, pointerOf(event).place)}
      >
        <title>{`${name}. Double-click to add a point.`}</title>
        <Outline path={path(points)} />
      </g>
    </>
  );
}

function ShapePoints({ target, lens, shape: { name, points }, index, selected = [] }: ShapeProps): ReactNode {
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
      {points.flatMap((point, at) => [arm(point, at, "feather"), arm(point, at, "in"), arm(point, at, "out")])}
      {[...points.keys()].map((at) => (
        <g
          key={at}
          className={classes("grip roto-point", selected.includes(at) && "is-selected")}
          aria-label={`${name} point ${at + 1}`}
          onPointerDown={(event) => pressPoint(target, event, index, at)}
        >
          <title>Ctrl-drag to pull out a feather.</title>
          <Dot at={lens.toScreen(points[at]!.at)} />
        </g>
      ))}
    </>
  );
}

/** Keeps the node's `matrix` up with the frame that is shown. It is null until a motion that is wired has arrived. */
function useShapesMotion(node: string, { reference }: HandleOf<"shapes">): void {
  const source = useComp(() => inputOf(node, "motion"));
  const from = useComp(() => reference && knobValue(node, reference));
  const frame = useComp(() => frameOf(node));
  const matrix = useMotion(source, typeof from === "number" ? from : undefined, frame) ?? null;
  useLayoutEffect(() => setRoto(node, { matrix }), [node, matrix]);
}

export function ShapesOverlay({ node, handle, projection, isActive }: OverlayProps<HandleOf<"shapes">>): ReactNode {
  const target = { node, knob: handle.shapes };
  const shapes = useComp(() => shapesAt(target));
  const { tool, held, unfinished, matrix } = useRoto(node);
  useShapesMotion(node, handle);
  if (!shapes || !matrix) return null;

  // Only the tool that has the keyboard shows a selection, so that it is plain what Delete will take.
  const [lens, { selection, open }] = [lensOf(node, projection), heldIn(shapes, held)];
  const shown = shapes
    .map((shape, index) => ({
      target,
      lens,
      shape,
      index,
      selected: isActive ? selection.get(index) : undefined,
      showsPoints: selection.has(index) || open.includes(index),
      isOpen: index === unfinished,
    }))
    .filter(({ shape }) => shape.isAlive);
  const places = shown.flatMap(({ shape, selected = [] }) =>
    selected.map((at): XY => lens.toScreen(shape.points[at]!.at)),
  );

  function draw(event: PointerEvent): void {
    if (tool === "bezier") pressToDraw(target, event);
    else if (tool !== "select") pressToSpan(target, event, tool);
  }

  return (
    <>
      {places.length > 1 && tool === "select" && <Cage target={target} places={places} />}
      {shown.map((props) => (
        <ShapeOutline key={props.index} {...props} />
      ))}
      {shown.map((props) => props.showsPoints && <ShapePoints key={props.index} {...props} />)}
      {isActive && tool !== "select" && (
        <rect className="overlay-catcher" width="100%" height="100%" onPointerDown={draw} />
      )}
    </>
  );
}
