import { matrices, type XY } from "bipack/sdk";
import { Dot, drag, Outline, type Projection, pointerOf, shifting } from "bipack/ui";
import type { PointerEvent, ReactNode } from "react";
import type { Transform } from "../shapes.ts";
import { matrixOf } from "../transform.ts";
import type { Shape, Space } from "./evaluate.ts";
import type { Keying } from "./keying.ts";
import { lengthOf, minus, moveBy, plus, times, ZERO } from "./model.ts";
import { lensOf } from "./motions.tsx";
import { keying, pixelAspectOf, shapesAt, type Target } from "./shapes.ts";
import { shownTransform, transformEditor } from "./transforming.ts";

/** In the screen's pixels. */
const RADIUS = 36;
const ARM = 66;
const SNAP_DEGREES = 15;

/** `from` and `to` are the pointer's places, measured from the pivot, before the transform's `matrix` moves them. */
type Drag = (before: Required<Transform>, from: XY, to: XY, isConstrained: boolean) => Transform;

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
const pivotOf = ({ center, translate }: Required<Transform>): XY => plus(center, translate);

/** The space in which a transform's `translate` is measured. */
const spaceOf = ({ transform, outer, port }: Shape): Space => ({
  matrix: matrices.chain(transform.matrix, outer),
  port,
});

function dragTransform(
  target: Target,
  press: PointerEvent,
  index: number,
  verb: string,
  change: Drag,
  keys: Keying,
): void {
  const [space, pivot] = [spaceOf(shapesAt(target)![index]!), pivotOf(shownTransform(target, index)!)];
  const from = lensOf(target.node, space).toImage(pointerOf(press).place);
  const edit = transformEditor(target, verb, [index], keys);
  drag(press, {
    label: `${verb} in ${target.node}`,
    onMove({ place, shiftKey }) {
      const lens = lensOf(target.node, space);
      const start = lens.toScreen(from);
      const to = lens.toImage(shiftKey && change === moving ? shifting(start, place, true)(start) : place);
      edit((before) => change(before, minus(from, pivot), minus(to, pivot), shiftKey));
    },
  });
}

const moving: Drag = ({ translate }, from, to) => {
  const [x, y] = plus(translate, minus(to, from));
  return { translate: [rounded(x, 3), rounded(y, 3)] };
};

export const dragToTranslate = (target: Target, press: PointerEvent, index: number): void =>
  dragTransform(target, press, index, "Translate", moving, keying(target));

/** Moves the pivot, and changes the translation so that the shapes stay where they are. */
const recentring =
  (pixelAspect: number): Drag =>
  (before, from, to) => {
    const about = matrixOf({ ...before, translate: ZERO, center: ZERO, matrix: matrices.identity }, pixelAspect);
    const shift = moveBy(matrices.invert(about) ?? matrices.identity, minus(to, from));
    return {
      center: plus(before.center, shift),
      translate: plus(before.translate, minus(moveBy(about, shift), shift)),
    };
  };

/** Of the angles that look alike it gives the nearest to the last, so that one drag can wind up several turns. */
function turning(pixelAspect: number): Drag {
  const degreesTo = ([x, y]: XY): number => (Math.atan2(y, x * pixelAspect) * 180) / Math.PI;
  let turn = 0;
  return ({ rotate }, from, to, isSnapped) => {
    const angle = degreesTo(to) - degreesTo(from);
    turn = angle + 360 * Math.round((turn - angle) / 360);
    return {
      rotate: isSnapped ? Math.round((rotate + turn) / SNAP_DEGREES) * SNAP_DEGREES : rounded(rotate + turn, 2),
    };
  };
}

const scaling =
  (...axes: number[]): Drag =>
  ({ scale }, from, to) => {
    const ratio = (from[0] * to[0] + from[1] * to[1]) / (lengthOf(from) ** 2 || 1);
    const along = (axis: 0 | 1): number => (axes.includes(axis) ? rounded(scale[axis] * ratio, 4) : scale[axis]);
    return { scale: [along(0), along(1)] };
  };

interface JackProps {
  readonly target: Target;
  readonly projection: Projection;
  readonly shape: Shape;
  readonly index: number;
  readonly transform: Required<Transform>;
}

/** The handle of a shape's or a layer's transform. The middle moves, the ring and its dots scale, and the arm turns. */
export function Jack({ target, projection, shape, index, transform }: JackProps): ReactNode {
  const [{ toScreen }, pixelAspect] = [lensOf(target.node, spaceOf(shape), projection), pixelAspectOf(target.node)];
  const middle = toScreen(pivotOf(transform));
  function towards(degrees: number, reach: number): XY {
    const angle = ((transform.rotate + degrees) * Math.PI) / 180;
    const way = minus(toScreen(plus(pivotOf(transform), [Math.cos(angle) / pixelAspect, Math.sin(angle)])), middle);
    return plus(middle, times(way, reach / (lengthOf(way) || 1)));
  }
  const grip = (name: string, hint: string, press: (event: PointerEvent) => void, parts: ReactNode): ReactNode => (
    <g className={`grip is-${name.split(".")[0]}`} aria-label={`${shape.name} ${name}`} onPointerDown={press}>
      <title>{hint}</title>
      {parts}
    </g>
  );
  const scale =
    (...axes: number[]) =>
    (event: PointerEvent) =>
      dragTransform(target, event, index, "Scale", scaling(...axes), keying(target));
  const turn = (event: PointerEvent): void =>
    dragTransform(target, event, index, "Rotate", turning(pixelAspect), keying(target));
  function move(event: PointerEvent): void {
    if (pointerOf(event).modKey) dragTransform(target, event, index, "Move Center", recentring(pixelAspect), null);
    else dragToTranslate(target, event, index);
  }
  const half = (sweep: number): string => `a${RADIUS},${RADIUS} 0 0 0 ${2 * RADIUS * sweep},0`;

  return (
    <g className="roto-jack">
      {grip(
        "rotate",
        "Rotate. Shift makes steps of 15°.",
        turn,
        <>
          <Outline path={`M${towards(0, RADIUS)}L${towards(0, ARM)}`} />
          <Dot at={towards(0, ARM)} isRound />
        </>,
      )}
      {grip(
        "translate",
        "Translate. Shift keeps to one axis, and Ctrl moves the center.",
        move,
        <>
          <circle className="shape-area" cx={middle[0]} cy={middle[1]} r={RADIUS} />
          <Outline
            path={`M${towards(180, RADIUS)}L${towards(0, RADIUS)}M${towards(270, RADIUS)}L${towards(90, RADIUS)}`}
          />
          <Dot at={middle} isRound />
        </>,
      )}
      {grip("scale", "Scale", scale(0, 1), <Outline path={`M${minus(middle, [RADIUS, 0])}${half(1)}${half(-1)}`} />)}
      {grip("scale.x", "Scale across", scale(0), <Dot at={towards(0, RADIUS)} />)}
      {grip("scale.y", "Scale up", scale(1), <Dot at={towards(90, RADIUS)} />)}
    </g>
  );
}
