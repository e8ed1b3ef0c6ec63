import { type Box, boxes, type Format } from "../../sdk/box.ts";
import type { XY } from "../../sdk/knobs.ts";

/** In CSS pixels, each of which spans `ratio` of the screen's. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly ratio: number;
}

export interface Camera {
  /** The place in the image that is at the middle of the viewport. */
  readonly center: XY;
  /** The screen's pixels to one of the image's, upwards. */
  readonly zoom: number;
}

export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const MAX_ZOOM = 256;
const MIN_ZOOM = 1 / 256;
/** Room for the format's label. */
const FIT_MARGIN = 18;
const ZOOM_STOPS = [
  ...[256, 128, 64, 32, 16, 12, 8, 6, 4, 3, 2, 1.5].map((divisor) => 1 / divisor),
  ...[1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256],
];

const limited = (zoom: number): number => Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, zoom));

function fitCamera({ width, height, ratio }: Viewport, format: Format): Camera {
  const across = (width - 2 * FIT_MARGIN) / (format.width * format.pixelAspect);
  const up = (height - 2 * FIT_MARGIN) / format.height;
  return { center: [format.width / 2, format.height / 2], zoom: limited(Math.min(across, up) * ratio) };
}

export function nextZoomStop(zoom: number, direction: 1 | -1): number {
  const stops = direction > 0 ? ZOOM_STOPS : ZOOM_STOPS.toReversed();
  return stops.find((stop) => (stop / zoom - 1) * direction > 0.02) ?? zoom;
}

/** Maps between the image, whose y is up, and the viewport. */
export class Projection {
  readonly camera: Camera;
  /** CSS pixels to one of the image's. */
  readonly scale: XY;
  /** Whether it bends curves, as it may for a node above a corner pin. */
  readonly hasPerspective: boolean = false;
  private readonly origin: XY;

  /** Without a camera, the format is fitted. */
  constructor(
    readonly viewport: Viewport,
    readonly format: Format,
    camera: Camera | null,
  ) {
    this.camera = camera ?? fitCamera(viewport, format);
    const { center, zoom } = this.camera;
    const { width, height, ratio } = viewport;
    this.scale = [(zoom * format.pixelAspect) / ratio, zoom / ratio];
    // At 100%, each pixel must fall on exactly one of the screen's.
    const snap = (place: number): number => Math.round(place * ratio) / ratio;
    this.origin = [snap(width / 2 - center[0] * this.scale[0]), snap(height / 2 + center[1] * this.scale[1])];
  }

  toScreen([x, y]: XY): XY {
    return [this.origin[0] + x * this.scale[0], this.origin[1] - y * this.scale[1]];
  }

  toImage([x, y]: XY): XY {
    return [(x - this.origin[0]) / this.scale[0], (this.origin[1] - y) / this.scale[1]];
  }

  rectOf([x, y, r, t]: Box): Rect {
    const [left, top] = this.toScreen([Math.min(x, r), Math.max(y, t)]);
    return { left, top, width: Math.abs(r - x) * this.scale[0], height: Math.abs(t - y) * this.scale[1] };
  }

  /** Keeps what is at `anchor` on the screen where it is. */
  zoomedTo(wanted: number, anchor: XY = [this.viewport.width / 2, this.viewport.height / 2]): Camera {
    const zoom = limited(wanted);
    const { center } = this.camera;
    const moved = 1 - this.camera.zoom / zoom;
    const across = (anchor[0] - this.viewport.width / 2) / this.scale[0];
    const up = (this.viewport.height / 2 - anchor[1]) / this.scale[1];
    return { zoom, center: [center[0] + across * moved, center[1] + up * moved] };
  }

  pannedBy([x, y]: XY): Camera {
    const { center, zoom } = this.camera;
    return { zoom, center: [center[0] - x / this.scale[0], center[1] + y / this.scale[1]] };
  }

  /** The fewest pixels that fill the screen: the visible part of `whole`, in reduced pixels. */
  needed(whole: Box = boxes.ofFormat(this.format)): { readonly reduction: number; readonly box: Box } {
    const { zoom } = this.camera;
    const reduction = Math.max(1, Math.floor(1.001 / (zoom * Math.max(1, this.format.pixelAspect))));
    // Rounding outwards lets a small pan find its pixels in the cache.
    const grid = Math.max(4, 64 / 2 ** Math.max(0, Math.floor(Math.log2(zoom))));
    const [x, t] = this.toImage([0, 0]);
    const [r, y] = this.toImage([this.viewport.width, this.viewport.height]);
    const visible = scaleBox(reduceBox([x, y, r, t], reduction * grid), grid);
    return { reduction, box: boxes.intersect(visible, reduceBox(whole, reduction)) };
  }
}

export const scaleBox = ([x, y, r, t]: Box, by: number): Box => [x * by, y * by, r * by, t * by];

/** The reduced pixels that cover a box. */
export const reduceBox = ([x, y, r, t]: Box, by: number): Box => boxes.enclose([x / by, y / by, r / by, t / by]);
