// A small copy of a frame, which is all that executing looks at.
import { type Box, blur, boxes, type Image, type InputTile, matrices, type ScanPlan, warp } from "bipack/sdk";
import { CLEAR_SHARE, clearPixels } from "./clear-pixels.ts";
import { Clearance } from "./clearance.ts";
import type { Exposure } from "./plan.ts";
import { areaOf } from "./views.ts";

const MOST_CELLS_ACROSS = 480;
/** Exposure is compared at this many spots along the longer side. */
const SPOTS_ACROSS = 60;

const RGB = ["R", "G", "B"];
/** The clear share, blurred as the colours are. */
const CLEAR_AROUND = "clear around";
const CHANNELS = [...RGB, CLEAR_AROUND, CLEAR_SHARE];

export interface Grid {
  readonly area: Box;
  readonly cells: Box;
  readonly cellSize: number;
  /** Between spots, in cells. The colours are blurred by about as much. */
  readonly step: number;
}

export function planThumbnail(image: Image, matte: Image): ScanPlan<Grid> {
  const { width, height } = image.format;
  const cellSize = Math.ceil(Math.max(width, height) / MOST_CELLS_ACROSS);
  const step = Math.ceil(Math.max(width, height) / cellSize / SPOTS_ACROSS);
  const area = areaOf(image);
  const cells = boxes.enclose([area[0] / cellSize, area[1] / cellSize, area[2] / cellSize, area[3] / cellSize]);
  const small = warp(clearPixels(image, matte, { names: RGB }), {
    matrices: [matrices.scale(1 / cellSize, 1 / cellSize)],
    filter: "linear",
    edges: "repeat",
    format: { ...image.format, width: Math.ceil(width / cellSize), height: Math.ceil(height / cellSize) },
  }).with({ box: cells });
  const soft = blur(small, 1.5 * step, "black");
  const thumbnail = soft.shuffle({ [CLEAR_AROUND]: [soft, CLEAR_SHARE], [CLEAR_SHARE]: [small, CLEAR_SHARE] });
  return { image: thumbnail, box: cells, channels: CHANNELS, job: { area, cells, cellSize, step } };
}

export const thumbnailStrip = (tile: InputTile): Float32Array[] => CHANNELS.map((name) => tile.plane(name).slice());

export class Thumbnail {
  /** Between spots, in pixels. */
  readonly spacing: number;
  private readonly planes: readonly Float32Array[];

  /** `strips` run from the top down. */
  constructor(
    private readonly grid: Grid,
    strips: readonly (readonly Float32Array[])[],
  ) {
    this.spacing = grid.step * grid.cellSize;
    this.planes = CHANNELS.map((_, index) => {
      const plane = new Float32Array(boxes.area(grid.cells));
      let end = plane.length;
      for (const strip of strips) {
        end -= strip[index]!.length;
        plane.set(strip[index]!, end);
      }
      return plane;
    });
  }

  clearance(): Clearance {
    const { cells, cellSize, area } = this.grid;
    return new Clearance(this.planes[CHANNELS.indexOf(CLEAR_SHARE)]!, cells, cellSize, area);
  }

  /** The background's colour around a place in the frame. Undefined near the matte or the picture's edge. */
  colourAt(x: number, y: number): Exposure | undefined {
    const { cells, cellSize } = this.grid;
    const [width, across, up] = [boxes.width(cells), x / cellSize - cells[0] - 0.5, y / cellSize - cells[1] - 0.5];
    if (!(across >= 0 && up >= 0 && across < width - 1 && up < boxes.height(cells) - 1)) return undefined;
    const [at, u, v] = [Math.floor(up) * width + Math.floor(across), across % 1, up % 1];
    const sample = (index: number): number => {
      const plane = this.planes[index]!;
      const along = (start: number): number => plane[start]! + u * (plane[start + 1]! - plane[start]!);
      return along(at) + v * (along(at + width) - along(at));
    };
    const clear = sample(CHANNELS.indexOf(CLEAR_AROUND));
    return clear > 0.99 ? [sample(0) / clear, sample(1) / clear, sample(2) / clear] : undefined;
  }
}
