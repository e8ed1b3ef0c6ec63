import type { ReactNode } from "react";
import { isSameJson } from "../../../comp/edits/update.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { shownValue, warnOfExpression } from "../mapping/edit.ts";
import { useAsShown } from "../mapping/index.tsx";
import { Grip } from "./Grip.tsx";
import { axesAt, type Drag, moved, type Pivot, placeOf, recentred, scaled, turned } from "./geometry.ts";
import type { HandleOf, HandleProps } from "./kind.ts";
import { Dot, Outline, Stroke } from "./shapes.tsx";

const RADIUS = 48;
const ARM = 40;
/** The ring grows with the scale, but stays within reach. */
const RING_SCALES = [0.45, 3] as const;

const RING = Array.from(
  { length: 64 },
  (_, step): XY => [Math.cos((step * Math.PI) / 32), Math.sin((step * Math.PI) / 32)],
);

const radiusAt = (scale: number): number =>
  RADIUS * (scale < 0 ? -1 : 1) * Math.min(RING_SCALES[1], Math.max(RING_SCALES[0], Math.abs(scale)));

/** The middle moves, the ring and its two dots scale, and the arm turns. */
export function Jack({ node, handle, projection, format }: HandleProps<HandleOf<"transform">>): ReactNode {
  const names = [handle.translate, handle.rotate, handle.scale, handle.center, ...(handle.skew ?? [])];
  const values = useAsShown(() => names.map((knob) => (knob === undefined ? null : shownValue(node, knob))));
  if (values.includes(undefined)) return null;
  const translate = (values[0] ?? [0, 0]) as XY;
  const rotate = (values[1] ?? 0) as number;
  const [scaleX, scaleY = scaleX] = [values[2] ?? 1].flat() as [number, number?];
  const center = (values[3] ?? placeOf([0.5, 0.5], format)) as XY;

  const skew = [values[4] ?? 0, values[5] ?? 0] as unknown as XY;
  const { pixelAspect } = format;

  const pivot: Pivot = { at: [center[0] + translate[0], center[1] + translate[1]], pixelAspect };
  const [x, y] = projection.toScreen(pivot.at);
  // The jack turns and mirrors with the picture, and keeps its size.
  const [alongX, alongY] = axesAt(projection, pivot.at).map((axis) =>
    axis.map((part) => part / (Math.hypot(...axis) || 1)),
  ) as unknown as [XY, XY];
  const [cos, sin] = [Math.cos((rotate * Math.PI) / 180), Math.sin((rotate * Math.PI) / 180)];
  function at(across: number, up: number): XY {
    const [u, v] = [across * cos - up * sin, across * sin + up * cos];
    return [x + u * alongX[0] + v * alongY[0], y + u * alongX[1] + v * alongY[1]];
  }
  const [radiusX, radiusY] = [radiusAt(scaleX), radiusAt(scaleY)];
  const ring = <Stroke through={RING.map(([across, up]) => at(across * radiusX, up * radiusY))} isClosed />;
  const armEnd = at(Math.abs(radiusX) + ARM, 0);

  const { translate: moveKnob, rotate: turnKnob, scale: scaleKnob, center: centerKnob } = handle;
  const mainKnob = moveKnob ?? centerKnob;

  function move(drag: Drag): Record<string, XY> {
    if (moveKnob === undefined) return { [centerKnob!]: moved(center, drag) };
    if (centerKnob === undefined || !drag.isAlternate) return { [moveKnob]: moved(translate, drag) };
    const to = recentred(center, translate, { scale: [scaleX, scaleY], skew, rotate, pixelAspect }, drag);
    const needsMove = to.translate.some((part, axis) => Math.abs(part - translate[axis]!) > 1e-6);
    if (!needsMove && isSameJson(shownValue(node, moveKnob), translate)) return { [centerKnob]: to.center };
    // Either without the other would move the picture.
    const isHeld = warnOfExpression(node, centerKnob, to.center) || warnOfExpression(node, moveKnob, to.translate);
    return isHeld ? {} : { [centerKnob]: to.center, [moveKnob]: to.translate };
  }

  function turn(drag: Drag): Record<string, number> {
    return { [turnKnob!]: turned(rotate, (shownValue(node, turnKnob!) ?? rotate) as number, pivot, drag) };
  }

  const resize = (axes: "x" | "y" | "xy") => (drag: Drag) => {
    const across = axes === "y" ? scaleX : scaled(scaleX, pivot, drag);
    const up = axes === "x" ? scaleY : scaled(scaleY, pivot, drag);
    return { [scaleKnob!]: across === up ? across : [across, up] };
  };

  return (
    <>
      {turnKnob && (
        <Grip node={node} name={turnKnob} hint="Shift snaps to 15°" cursor="grab" onDrag={turn}>
          <Stroke through={[at(Math.abs(radiusX), 0), armEnd]} />
          <Dot at={armEnd} isRound />
        </Grip>
      )}
      {mainKnob && (
        <Grip node={node} name={mainKnob} hint={moveKnob && centerKnob && `Ctrl moves ${centerKnob}`} onDrag={move}>
          <circle className="shape-area" cx={x} cy={y} r={Math.min(Math.abs(radiusX), Math.abs(radiusY))} />
          <Outline path={`M${at(-radiusX, 0)}L${at(radiusX, 0)}M${at(0, -radiusY)}L${at(0, radiusY)}`} />
          <Dot at={[x, y]} isRound />
        </Grip>
      )}
      {scaleKnob ? (
        <Grip node={node} name={scaleKnob} cursor="nesw-resize" onDrag={resize("xy")}>
          {ring}
        </Grip>
      ) : (
        ring
      )}
      {scaleKnob && Array.isArray(values[2]) && (
        <>
          <Grip node={node} name={`${scaleKnob}.x`} cursor="ew-resize" onDrag={resize("x")}>
            <Dot at={at(radiusX, 0)} />
          </Grip>
          <Grip node={node} name={`${scaleKnob}.y`} cursor="ns-resize" onDrag={resize("y")}>
            <Dot at={at(0, radiusY)} />
          </Grip>
        </>
      )}
    </>
  );
}
