import { type Box, boxes } from "bipack/sdk";
import { allocate, loops } from "./loops.ts";

/** The loops run up to this many floats past the end of a row. */
const ROW_PADDING = 8;

/** Some planes of one box, in the loops' memory. */
export interface Sheet {
  readonly box: Box;
  readonly count: number;
  /** Where pixel (0, 0) of the first plane would lie. */
  readonly origin: number;
  /** The bytes from one row to the next. */
  readonly stride: number;
  /** The bytes from one plane to the next. */
  readonly step: number;
}

/** Where pixel (0, 0) of one plane would lie. */
export const originOf = ({ origin, step }: Sheet, plane: number): number => origin + plane * step;

/** Hands out the loops' memory as a stack. What it gives holds whatever was there before. */
export class Scratch {
  private floats = allocate({ all: 0 }).all;
  private used = 0;

  /** Gives the address of this many floats. */
  take(length: number): number {
    const start = this.used;
    this.used += 4 * Math.ceil(length / 4) + ROW_PADDING;
    if (this.used > this.floats.length) this.floats = allocate({ all: this.used }).all;
    return this.floats.byteOffset + 4 * start;
  }

  /** It is valid until more is taken. */
  view(address: number, length: number): Float32Array {
    return new Float32Array(this.floats.buffer, address, length);
  }

  /** Gives the address of a copy of these numbers. */
  put(numbers: Float32Array | Float64Array): number {
    const address = this.take(numbers.byteLength / 4);
    if (numbers instanceof Float32Array) this.floats.set(numbers, (address - this.floats.byteOffset) / 4);
    else new Float64Array(this.floats.buffer, address).set(numbers);
    return address;
  }

  sheet(box: Box, count: number, padding: number = ROW_PADDING): Sheet {
    const stride = 4 * (boxes.width(box) + padding);
    const step = stride * boxes.height(box);
    return { box, count, stride, step, origin: this.take((count * step) / 4) - box[1] * stride - 4 * box[0] };
  }

  /** One plane of a sheet that has no padding, as tiles read and write it. */
  packed(sheet: Sheet, plane: number): Float32Array {
    return this.view(originOf(sheet, plane) + sheet.box[1] * sheet.stride + 4 * sheet.box[0], sheet.step / 4);
  }

  /** Runs `work`, and takes back all that it took. */
  briefly(work: () => void): void {
    const { used } = this;
    work();
    this.used = used;
  }
}

/** Fills `box` of each of the target's planes from the source's pixels (dx, dy) further on, with its edges repeated. */
export function copy(target: Sheet, box: Box, source: Sheet, dx = 0, dy = 0): void {
  for (let plane = 0; plane < target.count; plane++) {
    const from = originOf(source, plane);
    loops().copy(originOf(target, plane), target.stride, ...box, from, source.stride, ...source.box, dx, dy);
  }
}

/** One of a sheet's planes, as a sheet. */
export const planeOf = (sheet: Sheet, plane: number): Sheet => ({
  box: sheet.box,
  count: 1,
  origin: originOf(sheet, plane),
  stride: sheet.stride,
  step: sheet.step,
});
