import { useViewportStore } from "@xyflow/react";
import { type PointerEvent, type ReactNode, useMemo } from "react";
import { lookAt } from "../camera.ts";
import { boundsOf, centreOf, encloses } from "../drawing/geometry.ts";
import { useDrawingAtRest } from "../drawing/store.ts";
import { Sketch } from "./Sketch.tsx";

const WIDTH = 140;
const HEIGHT = 96;
const PADDING = 6;

/** It shows only while a part of the graph is out of view. */
export function Minimap(): ReactNode {
  const drawing = useDrawingAtRest();
  const bounds = useMemo(() => boundsOf(Array.from(drawing.values(), ({ box }) => box)), [drawing]);
  const { transform, width, height } = useViewportStore();
  const [left, top, zoom] = transform;
  const view = { x: -left / zoom, y: -top / zoom, width: width / zoom, height: height / zoom };
  if (drawing.size === 0 || encloses(view, bounds)) return null;

  const scale = Math.min((WIDTH - 2 * PADDING) / bounds.width, (HEIGHT - 2 * PADDING) / bounds.height, 0.2);
  const [centreX, centreY] = centreOf(bounds);
  const [x, y] = [centreX - WIDTH / 2 / scale, centreY - HEIGHT / 2 / scale];

  function steer(event: PointerEvent): void {
    if (event.buttons !== 1) return;
    const map = event.currentTarget.getBoundingClientRect();
    event.currentTarget.setPointerCapture(event.pointerId);
    lookAt([x + (event.clientX - map.x) / scale, y + (event.clientY - map.y) / scale]);
  }

  return (
    <div
      className="graph-minimap"
      role="img"
      aria-label="Minimap"
      style={{ width: WIDTH, height: HEIGHT }}
      onPointerDown={steer}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && steer(event)}
    >
      <svg viewBox={`${x} ${y} ${WIDTH / scale} ${HEIGHT / scale}`} aria-hidden>
        <Sketch drawing={drawing} />
      </svg>
      <div
        className="graph-minimap-view"
        style={{
          transform: `translate(${(view.x - x) * scale}px, ${(view.y - y) * scale}px)`,
          width: view.width * scale,
          height: view.height * scale,
        }}
      />
    </div>
  );
}
