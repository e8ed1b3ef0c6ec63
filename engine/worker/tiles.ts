import { type Box, boxes } from "../../sdk/box.ts";
import type { InputTile, OutputTile, Tile } from "../../sdk/stage.ts";
import { getOrMake } from "../base/recent.ts";
import type { Arena } from "./arena.ts";
import { copyRows } from "./copy.ts";
import { gather } from "./gather.ts";
import type { InputPieces, Place } from "./protocol.ts";
import type { Slabs } from "./slabs.ts";

abstract class BaseTile implements Tile {
  readonly width: number;
  readonly height: number;

  constructor(
    readonly box: Box,
    readonly channels: readonly string[],
  ) {
    this.width = boxes.width(box);
    this.height = boxes.height(box);
  }

  protected indexOf(channel: string): number {
    const index = this.channels.indexOf(channel);
    if (index < 0) throw new RangeError(`this tile has no channel ${channel}, only [${this.channels.join(", ")}]`);
    return index;
  }

  protected check(box: Box, array: Float32Array): void {
    if (!box.every(Number.isInteger) || !boxes.contains(this.box, box)) {
      throw new RangeError(`[${box.join(", ")}] is not whole pixels within this tile, [${this.box.join(", ")}]`);
    }
    if (array.BYTES_PER_ELEMENT !== 4 || array.length < boxes.area(box)) {
      throw new RangeError(`[${box.join(", ")}] takes a Float32Array of ${boxes.area(box)}, not ${array.length}`);
    }
  }
}

/** An input tile. It copies a plane together from the cached tiles that hold it, when the stage asks for it. */
export class GatheredTile extends BaseTile implements InputTile {
  private readonly planes = new Map<string, Float32Array>();

  constructor(
    private readonly input: InputPieces,
    private readonly slabs: Slabs,
    private readonly arena: Arena,
  ) {
    super(
      input.box,
      input.channels.map(({ name }) => name),
    );
  }

  plane(channel: string): Float32Array {
    return getOrMake(this.planes, channel, () => {
      const plane = this.arena.take(this.width * this.height);
      this.read(channel, plane);
      return plane;
    });
  }

  read(channel: string, target: Float32Array, box: Box = this.box): void {
    this.check(box, target);
    const pieces = this.input.channels[this.indexOf(channel)]!;
    if (!boxes.isEmpty(box)) gather(this.input, pieces, this.slabs, box, target);
  }
}

/**
 * An output tile that writes straight into the cache's memory, which holds whatever was there before. Zeroing it all
 * first would cost as much as the copy, so only what the stage leaves unwritten is zeroed.
 */
export class SharedTile extends BaseTile implements OutputTile {
  private readonly planes: Float32Array[];
  /** For each channel and row, how many pixels from the left hold a proper value. */
  private readonly defined: Int32Array;

  constructor(box: Box, channels: readonly string[], { slab, offset }: Place, slabs: Slabs) {
    super(box, channels);
    const area = boxes.area(box);
    this.planes = channels.map((_, index) => new Float32Array(slabs.at(slab)!, offset + 4 * area * index, area));
    this.defined = new Int32Array(channels.length * this.height);
  }

  plane(channel: string): Float32Array {
    const index = this.indexOf(channel);
    this.define(index, 0, this.height, this.width, this.width);
    return this.planes[index]!;
  }

  write(channel: string, source: Float32Array, box: Box = this.box): void {
    this.check(box, source);
    this.writePlane(this.indexOf(channel), source, box);
  }

  /** As `write`, but by the plane's position, since a kernel's copies may have the names of its own channels. */
  writePlane(index: number, source: Float32Array, box: Box): void {
    if (boxes.isEmpty(box)) return;
    const left = box[0] - this.box[0];
    const bottom = box[1] - this.box[1];
    const width = box[2] - box[0];
    const height = box[3] - box[1];
    this.define(index, bottom, bottom + height, left, left + width);
    const { buffer, byteOffset } = this.planes[index]!;
    copyRows(
      { buffer: source.buffer, byteOffset: source.byteOffset, stride: width },
      { buffer, byteOffset: byteOffset + 4 * (bottom * this.width + left), stride: this.width },
      width,
      height,
    );
  }

  /** Zeroes all that the stage has not written. */
  finish(): void {
    for (const channel of this.channels) this.plane(channel);
  }

  /** Zeroes what is undefined left of `zeroTo` in these rows, and counts them as defined up to `end`. */
  private define(index: number, bottom: number, top: number, zeroTo: number, end: number): void {
    if (zeroTo === 0 && end === this.width) {
      this.defined.fill(end, index * this.height + bottom, index * this.height + top);
      return;
    }
    for (let row = bottom; row < top; row++) {
      const place = index * this.height + row;
      const defined = this.defined[place]!;
      if (defined < zeroTo) this.planes[index]!.fill(0, row * this.width + defined, row * this.width + zeroTo);
      if (defined < end) this.defined[place] = end;
    }
  }
}
