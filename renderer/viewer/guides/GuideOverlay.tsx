import type { ReactNode } from "react";
import { boxes } from "../../../sdk/box.ts";
import type { Projection } from "../camera.ts";
import { pathAround, ScreenRect } from "../ScreenRect.tsx";
import { maskedBox, SAFE_SHARES, shrunk } from "./geometry.ts";
import { useGuides } from "./settings.ts";

const CROSS = 10;

/** The safe areas are those of what the mask leaves. */
export function GuideOverlay({ projection }: { readonly projection: Projection }): ReactNode {
  const guides = useGuides();
  const { format } = projection;
  const open = maskedBox(format, guides.ratio);
  const [x, y] = projection.toScreen([format.width / 2, format.height / 2]);
  const [whole, opening] = [projection.rectOf(boxes.ofFormat(format)), projection.rectOf(open)];
  return (
    <g className="overlay-guides">
      {guides.ratio !== null && (
        <path className="guide-shade" d={pathAround(whole) + pathAround(opening)} fillOpacity={guides.opacity} />
      )}
      {guides.ratio !== null && guides.opacity < 1 && <ScreenRect aria-label="Mask" rect={opening} />}
      {guides.action && (
        <ScreenRect aria-label="Action safe" rect={projection.rectOf(shrunk(open, SAFE_SHARES.action))} />
      )}
      {guides.title && (
        <ScreenRect
          aria-label="Title safe"
          strokeDasharray="5 4"
          rect={projection.rectOf(shrunk(open, SAFE_SHARES.title))}
        />
      )}
      {guides.cross && (
        <path aria-label="Centre cross" d={`M${x - CROSS} ${y}h${2 * CROSS}M${x} ${y - CROSS}v${2 * CROSS}`} />
      )}
    </g>
  );
}
