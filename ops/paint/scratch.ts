import { type Box, boxes, type InputTile } from "bipack/sdk";
import { allocate } from "./loops.ts";

/** The loops run up to this many floats past the end of a row. */
export const ROW_PADDING = 8;

/** Some planes of one box, in the loops' memory. */
export interface Sheet {
  /** The address of its record, by which the loops know it. */
  readonly at: number;
  readonly box: Box;
  readonly count: number;
  /** The address of its first pixel. */
  readonly start: number;
  /** The bytes from one row to the next. */
  readonly stride: number;
}

/** Some boxes, with the address of their list. */
export interface Pieces {
  readonly at: number;
  readonly boxes: readonly Box[];
}

/** Hands out the loops' memory as a stack, with the records of `simd/records.ts`. New pixels hold whatever was there. */
export class Scratch {
  private used = 0;
  private floats: Float32Array = new Float32Array();
  private integers: Int32Array = new Int32Array();
  private readonly start = allocate({ all: 0 }).all.byteOffset;

  /** Gives the address of this many floats. */
  take(length: number): number {
    const address = this.start + 4 * this.used;
    this.used += 4 * Math.ceil(length / 4) + ROW_PADDING;
    if (this.start / 4 + this.used > this.floats.length) {
      const { buffer } = allocate({ all: this.used }).all;
      [this.floats, this.integers] = [new Float32Array(buffer), new Int32Array(buffer)];
    }
    return address;
  }

  /** Gives the address of these numbers, as floats. */
  putFloats(numbers: ArrayLike<number>): number {
    const address = this.take(numbers.length);
    this.floats.set(numbers, address / 4);
    return address;
  }

  putDoubles(numbers: ArrayLike<number>): number {
    const address = this.take(2 * numbers.length);
    new Float64Array(this.floats.buffer, address, numbers.length).set(numbers);
    return address;
  }

  pieces(list: readonly Box[]): Pieces {
    const at = this.take(1 + 4 * list.length);
    this.integers[at / 4] = list.length;
    for (let index = 0; index < list.length; index++) this.integers.set(list[index]!, at / 4 + 1 + 4 * index);
    return { at, boxes: list };
  }

  sheet(box: Box, count: number, padding: number = ROW_PADDING): Sheet {
    const stride = 4 * (boxes.width(box) + padding);
    const step = stride * boxes.height(box);
    const at = this.take(8);
    const start = this.take((count * step) / 4);
    this.integers.set(
      [box[0], box[1], box[2], box[3], count, start - box[1] * stride - 4 * box[0], stride, step],
      at / 4,
    );
    return { at, box, count, start, stride };
  }

  /** One plane of a sheet from row `y` up, padding and all. It is valid until more is taken. */
  rows({ box, start, stride }: Sheet, plane: number, y: number = box[1]): Float32Array {
    const first = start + (plane * boxes.height(box) + y - box[1]) * stride;
    return this.floats.subarray(first / 4, (first + (box[3] - y) * stride) / 4);
  }

  /** A box of some channels of a tile. */
  read(tile: InputTile, box: Box, channels: readonly string[]): Sheet {
    const sheet = this.sheet(box, channels.length, 0);
    for (let plane = 0; plane < channels.length; plane++) tile.read(channels[plane]!, this.rows(sheet, plane), box);
    return sheet;
  }

  /** Runs `work`, and takes back all that it took. */
  briefly(work: () => void): void {
    const { used } = this;
    work();
    this.used = used;
  }
}
