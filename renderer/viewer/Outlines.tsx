import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { boxes } from "../../sdk/box.ts";
import type { Projection } from "./camera.ts";
import { useScreen } from "./feed/index.ts";
import { ScreenRect } from "./ScreenRect.tsx";

/** The format, and the bounding box where that differs. */
export function Outlines({ projection }: { readonly projection: Projection }): ReactNode {
  const box = useScreen(useShallow((screen) => screen.a?.box));
  const { width, height, pixelAspect } = projection.format;
  const whole = boxes.ofFormat(projection.format);
  const frame = projection.rectOf(whole);
  const isApart = box && !boxes.isEmpty(box) && box.some((edge, at) => edge !== whole[at]);
  const bounds = isApart && projection.rectOf(box);
  // While its line is in view, a label keeps clear of the viewer's edge.
  const bottom = projection.viewport.height;
  const below = (edge: number): number => (edge > bottom ? edge + 13 : Math.min(edge + 13, bottom - 2));
  const above = (edge: number): number => (edge < 0 ? edge - 5 : Math.max(edge - 5, 10));
  return (
    <g className="overlay-outlines">
      <ScreenRect className="overlay-format" rect={frame} />
      <text x={frame.left + frame.width} y={below(frame.top + frame.height)} textAnchor="end">
        {width}×{height}
        {pixelAspect !== 1 && ` (${Number(pixelAspect.toFixed(3))}:1)`}
      </text>
      {bounds && (
        <>
          <ScreenRect className="overlay-bounds" rect={bounds} />
          <text x={bounds.left} y={below(bounds.top + bounds.height)}>
            {box[0]}, {box[1]}
          </text>
          <text x={bounds.left + bounds.width} y={above(bounds.top)} textAnchor="end">
            {box[2]}, {box[3]}
          </text>
        </>
      )}
    </g>
  );
}
