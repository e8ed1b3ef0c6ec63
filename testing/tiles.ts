import { type Box, boxes, type InputTile, type OutputTile } from "bipack/sdk";

/** A tile held in plain arrays, for testing a codec or a stage without the engine. It serves as input or output. */
export class FakeTile implements InputTile, OutputTile {
  readonly width: number;
  readonly height: number;
  readonly #planes: ReadonlyMap<string, Float32Array>;

  /** `value` gives the first pixels, which are otherwise 0. */
  constructor(
    readonly box: Box,
    readonly channels: readonly string[],
    value?: (channel: string, x: number, y: number) => number,
  ) {
    this.width = boxes.width(box);
    this.height = boxes.height(box);
    this.#planes = new Map(channels.map((channel) => [channel, new Float32Array(boxes.area(box))]));
    if (!value) return;
    for (const [channel, plane] of this.#planes) {
      for (let i = 0; i < plane.length; i++) {
        plane[i] = value(channel, box[0] + (i % this.width), box[1] + Math.floor(i / this.width));
      }
    }
  }

  plane(channel: string): Float32Array {
    const plane = this.#planes.get(channel);
    if (!plane) throw new Error(`The tile has no channel ${channel}`);
    return plane;
  }

  at(channel: string, x: number, y: number): number {
    return this.#rows(channel, [x, y, x + 1, y + 1])[0]![0]!;
  }

  read(channel: string, target: Float32Array, box: Box = this.box): void {
    for (const [index, row] of this.#rows(channel, box).entries()) target.set(row, index * row.length);
  }

  write(channel: string, source: Float32Array, box: Box = this.box): void {
    if (source.length < boxes.area(box)) throw new Error(`${source.length} values cannot fill the box ${box}`);
    for (const [index, row] of this.#rows(channel, box).entries()) {
      row.set(source.subarray(index * row.length, (index + 1) * row.length));
    }
  }

  /** A copy of a part of this tile. */
  crop(box: Box, channels: readonly string[] = this.channels): FakeTile {
    const part = new FakeTile(box, channels);
    for (const channel of channels) this.read(channel, part.plane(channel), box);
    return part;
  }

  #rows(channel: string, box: Box): Float32Array[] {
    if (!boxes.contains(this.box, box)) throw new Error(`The box ${box} is not inside the tile's, ${this.box}`);
    const plane = this.plane(channel);
    return Array.from({ length: boxes.height(box) }, (_, row) => {
      const start = (box[1] + row - this.box[1]) * this.width + box[0] - this.box[0];
      return plane.subarray(start, start + boxes.width(box));
    });
  }
}

/** Cuts a box into strips from the top down, as the engine does. */
export function stripsOf(box: Box, rows: number | "all"): Box[] {
  if (rows === "all") return [box];
  const strips: Box[] = [];
  for (let top = box[3]; top > box[1]; top -= rows) strips.push([box[0], Math.max(box[1], top - rows), box[2], top]);
  return strips;
}
