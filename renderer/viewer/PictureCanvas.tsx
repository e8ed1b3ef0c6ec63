import { type ComponentProps, type ReactNode, useLayoutEffect, useRef } from "react";
import { boxes } from "../../sdk/box.ts";
import type { Picture } from "./feed/cache.ts";

interface PictureCanvasProps extends ComponentProps<"canvas"> {
  readonly picture: Pick<Picture, "bytes" | "spec">;
}

/** Configs spell it in many ways. A canvas has no other wide space. */
const DISPLAY_P3 = /display.?p3/i;

const colorSpaceOf = ({ look }: Picture["spec"]): PredefinedColorSpace =>
  DISPLAY_P3.test(look.display ?? "") ? "display-p3" : "srgb";

export function imageDataOf({ bytes, spec }: Pick<Picture, "bytes" | "spec">): ImageData {
  const data = new Uint8ClampedArray(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);
  return new ImageData(data, boxes.width(spec.box), boxes.height(spec.box), { colorSpace: colorSpaceOf(spec) });
}

/** Holds the engine's pixels one for one. The browser scales and places it, so a pan or zoom draws nothing. */
export function PictureCanvas({ picture, ...rest }: PictureCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { bytes, spec } = picture;
  const [width, height] = [boxes.width(spec.box), boxes.height(spec.box)];
  const colorSpace = colorSpaceOf(spec);

  useLayoutEffect(() => {
    if (width === 0 || height === 0) return;
    const context = canvas.current!.getContext("2d", { alpha: false, colorSpace })!;
    context.putImageData(imageDataOf({ bytes, spec }), 0, 0);
  }, [bytes, spec, width, height, colorSpace]);

  // A canvas keeps the colour space of its first context.
  return <canvas key={colorSpace} ref={canvas} width={width} height={height} {...rest} />;
}
