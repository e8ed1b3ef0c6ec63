import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import type { Place } from "./hand.ts";

export type Rgb = readonly [red: number, green: number, blue: number];

const HEADER_BYTES = 100;
const BYTES_PER_COLOUR = 12;

/** The pixels of an Xvfb that was started with `-fbdir`, as they are now. Its file has the format of `xwd`. */
export class Screen {
  private readonly file: number;
  private readonly start: number;
  private readonly rowBytes: number;

  /** Places are counted from `origin`, which is the corner of the window's page. */
  constructor(
    folder: string,
    private readonly origin: Place,
  ) {
    this.file = openSync(join(folder, "Xvfb_screen0"), "r");
    const header = this.read(0, HEADER_BYTES);
    this.start = header.readUInt32BE(0) + BYTES_PER_COLOUR * header.readUInt32BE(76);
    this.rowBytes = header.readUInt32BE(48);
  }

  /** Reads the row that these places share, in one call. They run from left to right. */
  colours(places: readonly Place[]): Rgb[] {
    const [[left, y], [right]] = [places[0]!, places.at(-1)!];
    const offset = this.start + (this.origin[1] + y) * this.rowBytes + 4 * (this.origin[0] + left);
    const row = this.read(offset, 4 * (right - left + 1));
    return places.map(([x]) => [row[4 * (x - left) + 2]!, row[4 * (x - left) + 1]!, row[4 * (x - left)]!]);
  }

  close(): void {
    closeSync(this.file);
  }

  private read(offset: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.file, bytes, 0, length, offset);
    return bytes;
  }
}
