import { type Box, boxes } from "../../sdk/box.ts";

/** About the size of a band whose planes stay in the processor's cache. */
const BAND_PIXELS = 140_000;
/** Each task has a fixed cost, so a picture that would have this many bands gets half as many, twice as high. */
const PLENTY_OF_BANDS = 16;

/**
 * Cuts a box into bands of rows from its top down, as files are cut. A task computes at most one band of a step. The
 * cuts never depend on what is asked for, so that one request's tiles fit another's.
 */
export class Bands {
  readonly rows: number;

  /** Each band's height is a multiple of `unit`. */
  constructor(
    private readonly box: Box,
    unit: number | "all",
  ) {
    const suited = 2 ** Math.floor(Math.log2(BAND_PIXELS / Math.max(1, boxes.width(box))));
    const [height, least] = [boxes.height(box), Math.min(512, Math.max(32, suited))];
    const most = suited >= 32 && height >= PLENTY_OF_BANDS * least ? 2 * least : least;
    // Two bands are cut evenly, or the larger would leave a thread idle while someone waits for a small picture.
    const rows = height > most && height < 2 * most ? Math.ceil(height / 2) : most;
    this.rows = unit === "all" ? height : Math.ceil(rows / unit) * unit;
  }

  boxOf(band: number): Box {
    const [x, y, r, t] = this.box;
    return [x, Math.max(y, t - (band + 1) * this.rows), r, t - band * this.rows];
  }

  /** The bands that a part of the box touches, from the top down. */
  touching(part: Box): number[] {
    if (boxes.isEmpty(part)) return [];
    const first = Math.floor((this.box[3] - part[3]) / this.rows);
    const last = Math.floor((this.box[3] - part[1] - 1) / this.rows);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  }
}
