// Drawing previews. A context is set up to take places on the screen.

import { type Box, boxes, type XY } from "bipack/sdk";
import type { Projection } from "bipack/ui";
import { affineAt, pathThrough } from "./geometry.ts";
import { type Source, toSource } from "./source.ts";

type Context = CanvasRenderingContext2D;

/** A soft edge is drawn as this many lines, each inside the last. */
const RINGS = 8;
/** Through a pin or a warp, a picture is drawn in cells of this many of the screen's pixels. */
const CELL = 48;

/** Clears a canvas, and lays it over a box of the screen. */
export function place(canvas: HTMLCanvasElement, box: Box): Context {
  const [width, height] = boxes.isEmpty(box) ? [0, 0] : [boxes.width(box), boxes.height(box)];
  Object.assign(canvas, { width: Math.ceil(width * devicePixelRatio), height: Math.ceil(height * devicePixelRatio) });
  Object.assign(canvas.style, { translate: `${box[0]}px ${box[1]}px`, width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext("2d")!;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(-box[0], -box[1]);
  return context;
}

/** Draws a line in the stroke style, solid for the share `hardness` of its radius and fading beyond. */
export function drawSoftLine(context: Context, line: readonly XY[], radius: number, hardness: number): void {
  const path = new Path2D(pathThrough(line));
  const rings = Math.max(1, Math.min(RINGS, Math.ceil(radius * (1 - hardness))));
  Object.assign(context, { lineCap: "round", lineJoin: "round" });
  let covered = 0;
  for (let ring = 1; ring <= rings; ring++) {
    const depth = ring / rings;
    const wanted = depth * depth * (3 - 2 * depth);
    context.globalAlpha = (wanted - covered) / (1 - covered);
    context.lineWidth = 2 * radius * (1 - (1 - hardness) * (depth - 0.5 / rings));
    context.stroke(path);
    covered = wanted;
  }
  context.globalAlpha = 1;
}

const canvases = new WeakMap<ImageData, OffscreenCanvas>();

function canvasOf(pixels: ImageData): OffscreenCanvas {
  const known = canvases.get(pixels);
  if (known) return known;
  const canvas = new OffscreenCanvas(pixels.width, pixels.height);
  canvas.getContext("2d", { colorSpace: pixels.colorSpace })!.putImageData(pixels, 0, 0);
  canvases.set(pixels, canvas);
  return canvas;
}

/** Fills a box of the screen with a picture, as a copy with this offset would bring it there. */
export function drawSource(
  context: Context,
  box: Box,
  { picture, matrix }: Source,
  offset: XY,
  lens: Projection,
): void {
  const [[left, , , top], span] = [picture.box, boxes.width(picture.box) / picture.pixels.width];
  function toPixels(place: XY): XY {
    const [x, y] = toSource(lens, offset, matrix)(place);
    return [(x - left) / span, (top - y) / span];
  }
  const cell = lens.hasPerspective ? CELL : Math.max(boxes.width(box), boxes.height(box));
  context.imageSmoothingEnabled = lens.scale[1] * devicePixelRatio < 1;
  for (let y = box[1]; y < box[3]; y += cell) {
    for (let x = box[0]; x < box[2]; x += cell) {
      context.save();
      context.beginPath();
      context.rect(x, y, cell, cell);
      context.clip();
      const { a, b, c, d, e, f } = new DOMMatrix(affineAt(toPixels, [x + cell / 2, y + cell / 2])).inverse();
      context.transform(a, b, c, d, e, f);
      context.drawImage(canvasOf(picture.pixels), 0, 0);
      context.restore();
    }
  }
}
