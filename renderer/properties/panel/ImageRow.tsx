import type { ReactNode } from "react";
import { channels as names } from "../../../sdk/channels.ts";
import { useDerived, useEngine } from "../../store/index.ts";
import { plural } from "../../ui/units.ts";

/** Such as `1920×1080 · 1001–1048 · RGBA · 3 more layers`. */
function summaryOf(node: string): { readonly text: string; readonly layers: string } | undefined {
  const { image, fps } = useEngine.getState().status.get(node) ?? {};
  if (!image) return undefined;
  const { format, range, channels } = image;
  const layers = [
    ...new Set(channels.filter((name) => !names.RGBA.includes(name)).map((name) => names.layerOf(name) || name)),
  ];
  const parts = [
    `${format.width}×${format.height}`,
    format.pixelAspect !== 1 && `${Number(format.pixelAspect.toFixed(3))}:1`,
    range?.join("–"),
    fps && `${fps} fps`,
    [..."RGBA"].filter((channel) => channels.includes(channel)).join(""),
    layers.length > 0 && plural(layers.length, "more layer"),
  ];
  return { text: parts.filter(Boolean).join(" · "), layers: layers.join(", ") };
}

/** What the engine says of the picture that a node gives. */
export function ImageRow({ node }: { readonly node: string }): ReactNode {
  const summary = useDerived(() => summaryOf(node));
  return (
    <div className="knob-row image-row">
      <div className="knob-label">image</div>
      <div className="knob-control dim selectable" title={summary?.layers}>
        {summary?.text ?? "none"}
      </div>
    </div>
  );
}
