import type { ReactNode } from "react";
import type { XY } from "../../../sdk/knobs.ts";
import { knobValue, useDerived } from "../../store/index.ts";
import { Grip } from "./Grip.tsx";
import { type Drag, moved, type Pivot, placeOf, scaled, turned } from "./geometry.ts";
import type { HandleOf, HandleProps } from "./kind.ts";
import { Dot, Outline, Stroke } from "./shapes.tsx";

const RADIUS = 48;
const ARM = 40;
/** The ring grows with the scale, but stays within reach. */
const RING_SCALES = [0.45, 3] as const;

const radiusAt = (scale: number): number =>
  RADIUS * (scale < 0 ? -1 : 1) * Math.min(RING_SCALES[1], Math.max(RING_SCALES[0], Math.abs(scale)));

/** The middle moves, the ring and its two dots scale, and the arm turns. */
export function Jack({ node, handle, projection, format }: HandleProps<HandleOf<"transform">>): ReactNode {
  const names = [handle.translate, handle.rotate, handle.scale, handle.center];
  const values = useDerived(() => names.map((knob) => (knob === undefined ? null : knobValue(node, knob))));
  if (values.includes(undefined)) return null;
  const translate = (values[0] ?? [0, 0]) as XY;
  const rotate = (values[1] ?? 0) as number;
  const [scaleX, scaleY = scaleX] = [values[2] ?? 1].flat() as [number, number?];
  const center = (values[3] ?? placeOf([0.5, 0.5], format)) as XY;

  const pivot: Pivot = {
    at: [center[0] + translate[0], center[1] + translate[1]],
    pixelAspect: projection.format.pixelAspect,
  };
  const [x, y] = projection.toScreen(pivot.at);
  const [cos, sin] = [Math.cos((rotate * Math.PI) / 180), Math.sin((rotate * Math.PI) / 180)];
  const at = (across: number, up: number): XY => [x + across * cos - up * sin, y - across * sin - up * cos];
  const [radiusX, radiusY] = [radiusAt(scaleX), radiusAt(scaleY)];
  const arc = `A${Math.abs(radiusX)} ${Math.abs(radiusY)} ${-rotate} 0 0`;
  const ring = <Outline path={`M${at(radiusX, 0)}${arc} ${at(-radiusX, 0)}${arc} ${at(radiusX, 0)}Z`} />;
  const armEnd = at(Math.abs(radiusX) + ARM, 0);

  const { translate: moveKnob, rotate: turnKnob, scale: scaleKnob, center: centerKnob } = handle;
  const mainKnob = moveKnob ?? centerKnob;

  function move(drag: Drag): Record<string, XY> {
    const movesCenter = centerKnob !== undefined && (drag.isAlternate || moveKnob === undefined);
    return movesCenter ? { [centerKnob]: moved(center, drag) } : { [moveKnob!]: moved(translate, drag) };
  }

  function turn(drag: Drag): Record<string, number> {
    return { [turnKnob!]: turned(rotate, (knobValue(node, turnKnob!) ?? rotate) as number, pivot, drag) };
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
