import { boxes, type XY } from "bipack/sdk";
import { Outline, type Picture, type Projection, usePicture } from "bipack/ui";
import { type CSSProperties, type ReactNode, useLayoutEffect, useRef } from "react";
import type { Key } from "./model.ts";

/** On the screen. */
const SIDE = 132;
const MARGIN = 8;
/** Pixels are fetched with this much to spare, so that a drag seldom waits for more. */
const SPARE = 96;

/** Full-size pixels around a place, however far the viewer is zoomed out. */
function usePixels(node: string, frame: number, at: XY, reach: number): Picture | undefined {
  const [x, y] = at.map((place) => Math.round(place / SPARE) * SPARE) as [number, number];
  return usePicture(node, frame, boxes.grow([x, y, x + 1, y + 1], reach + SPARE));
}

function Pixels({ pixels, style }: { readonly pixels: ImageData; readonly style: CSSProperties }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    canvas.current!.getContext("2d", { colorSpace: pixels.colorSpace })!.putImageData(pixels, 0, 0);
  }, [pixels]);
  return <canvas ref={canvas} width={pixels.width} height={pixels.height} style={style} />;
}

interface PatchProps {
  readonly node: string;
  readonly frame: number;
  readonly at: XY;
  readonly pattern: number;
  readonly corner: XY;
}

function Patch({ node, frame, at, pattern, corner }: PatchProps): ReactNode {
  const reach = Math.ceil(pattern * 0.7);
  const picture = usePixels(node, frame, at, reach);
  const [zoom, middle] = [SIDE / (2 * reach), SIDE / 2];
  const box = picture?.box ?? boxes.empty;
  const place = {
    left: middle + (box[0] - at[0]) * zoom,
    top: middle - (box[3] - at[1]) * zoom,
    width: boxes.width(box) * zoom,
    height: boxes.height(box) * zoom,
  };
  const cross = `M${middle - 14},${middle}h10m8,0h10M${middle},${middle - 14}v10m0,8v10`;
  return (
    <g className="track-patch" aria-label={`Frame ${frame}, magnified`} transform={`translate(${corner})`}>
      <foreignObject width={SIDE} height={SIDE}>
        <div>{picture && <Pixels pixels={picture.pixels} style={place} />}</div>
      </foreignObject>
      <Outline path={`M0,0H${SIDE}V${SIDE}H0Z${cross}`} />
      <text className="overlay-label" x={5} y={SIDE - 6}>
        {frame}
      </text>
    </g>
  );
}

interface MagnifierProps extends Omit<PatchProps, "corner"> {
  /** The track's first key, which a correction should match. */
  readonly first: Key;
  readonly projection: Projection;
}

/** It stays in the top corner that is further from the track. */
export function Magnifier({ first, projection, ...patch }: MagnifierProps): ReactNode {
  const { width } = projection.viewport;
  const isOnRight = projection.toScreen(patch.at)[0] < width / 2;
  const cornerOf = (order: number): XY => {
    const inset = MARGIN + order * (SIDE + MARGIN);
    return [isOnRight ? width - SIDE - inset : inset, MARGIN];
  };
  return (
    <>
      <Patch {...patch} corner={cornerOf(0)} />
      {first.frame !== patch.frame && <Patch {...patch} frame={first.frame} at={first.at} corner={cornerOf(1)} />}
    </>
  );
}
