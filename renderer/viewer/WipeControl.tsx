import type { PointerEvent, ReactNode } from "react";
import type { Projection } from "./camera.ts";
import { dragOnStage, isForTools, placeOnStage } from "./drag.ts";
import { Dot, Stroke } from "./handles/shapes.tsx";
import { setViewer, useViewer } from "./state.ts";
import { reachOf, wipeFrame } from "./wipe.ts";

const ARM = 64;
const SNAP_DEGREES = 4;

export function WipeControl({ projection }: { readonly projection: Projection }): ReactNode {
  const wipe = useViewer((viewer) => viewer.wipe);
  const [at, far] = [wipeFrame(wipe, projection), reachOf(wipe, projection)];
  const pivot = at(0, 0);

  function move(press: PointerEvent): void {
    if (!isForTools(press)) return;
    const { width, height } = projection.format;
    const from = placeOnStage(press);
    const within = (part: number): number => Math.min(1, Math.max(0, part));
    dragOnStage(press, {
      onMove(to) {
        const [x, y] = projection.toImage([pivot[0] + to[0] - from[0], pivot[1] + to[1] - from[1]]);
        setViewer({ wipe: { ...wipe, at: [within(x / width), within(y / height)] } });
      },
    });
  }

  function turn(press: PointerEvent): void {
    if (!isForTools(press)) return;
    dragOnStage(press, {
      onMove([x, y]) {
        const angle = (Math.atan2(pivot[0] - x, pivot[1] - y) * 180) / Math.PI;
        const square = Math.round(angle / 90) * 90;
        setViewer({ wipe: { ...wipe, angle: Math.abs(angle - square) < SNAP_DEGREES ? square : angle } });
      },
    });
  }

  return (
    <g className="overlay-wipe">
      <g className="grip" aria-label="Move the wipe" style={{ cursor: "move" }} onPointerDown={move}>
        <Stroke through={[at(far, 0), at(-far, 0)]} />
        <Dot at={pivot} />
      </g>
      <g className="grip" aria-label="Turn the wipe" style={{ cursor: "grab" }} onPointerDown={turn}>
        <Dot at={at(ARM, 0)} isRound />
      </g>
      {[..."AB"].map((side, index) => {
        const [x, y] = at(0, index === 0 ? -18 : 18);
        return (
          <text key={side} className="overlay-label" x={x} y={y} textAnchor="middle" dominantBaseline="central">
            {side}
          </text>
        );
      })}
    </g>
  );
}
