import { type Box, boxes, type Edges, type Format, type Image, type Stage } from "bipack/sdk";
import { FakeTile } from "./tiles.ts";

type Pixels = (box: Box, channels: readonly string[]) => FakeTile;

/**
 * An image that runs its stages on the spot, for testing them without the engine. Each gets exactly the region that
 * it said it needs, so one that reads more throws.
 */
export class FakeImage {
  readonly edges: Edges = "black";
  readonly roles = {};
  /** The pixels that stages have asked of this image. */
  pixelsNeeded = 0;

  private constructor(
    readonly box: Box,
    readonly format: Format,
    private readonly pixels: Pixels,
  ) {}

  static of(box: Box, value: (channel: string, x: number, y: number) => number): FakeImage & Image {
    const format = { width: 40, height: 30, pixelAspect: 1 };
    return new FakeImage(box, format, (part, channels) => new FakeTile(part, channels, value)) as FakeImage & Image;
  }

  withPreview(): FakeImage {
    return this;
  }

  withWarpRun(warpRun: unknown): FakeImage {
    return Object.assign(this, { warpRun });
  }

  with(changes: Partial<Image>): FakeImage {
    return Object.assign(new FakeImage(this.box, this.format, (box, channels) => this.tile(box, channels)), changes);
  }

  compute<Params>(stage: Stage<Params>, params: Params, options: { box: Box }): FakeImage {
    return new FakeImage(options.box, this.format, (box, channels) => {
      const output = new FakeTile(box, channels);
      const need = stage.needs!({ params, output }).in!;
      this.pixelsNeeded += boxes.area(need.box);
      const inputs = { in: this.tile(need.box, channels, need.edges) };
      stage.compute({ params, inputs, output, checkCancelled() {} } as never);
      return output;
    });
  }

  tile(box: Box, channels: readonly string[] = ["R"], edges: Edges = "black"): FakeTile {
    const hold = (at: number, axis: number): number => Math.min(Math.max(at, this.box[axis]!), this.box[axis + 2]! - 1);
    const nearest: Box = [hold(box[0], 0), hold(box[1], 1), hold(box[2] - 1, 0) + 1, hold(box[3] - 1, 1) + 1];
    const part = boxes.intersect(this.box, edges === "repeat" && !boxes.isEmpty(box) ? nearest : box);
    if (boxes.isEmpty(part)) return new FakeTile(box, channels);
    const inside = this.pixels(part, channels);
    return new FakeTile(box, channels, (channel, x, y) => {
      const [column, row] = [hold(x, 0), hold(y, 1)];
      if (edges === "black" && (column !== x || row !== y)) return 0;
      return inside.plane(channel)[(row - part[1]) * inside.width + column - part[0]]!;
    });
  }
}

/** Repeatable values from 0 to 1 with no likeness between neighbours, the hardest case for a filter. */
export function noise(channel: string, x: number, y: number): number {
  let bits = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(channel.charCodeAt(0), 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return (Math.imul(bits ^ (bits >>> 13), 0x297a2d39) >>> 8) / 2 ** 24;
}

/** The largest difference between a tile and what is expected of it. NaN in either gives NaN. */
export function worstError(tile: FakeTile, expected: (channel: string, x: number, y: number) => number): number {
  const wanted = new FakeTile(tile.box, tile.channels, expected);
  const worstIn = (channel: string): number =>
    tile.plane(channel).reduce((worst, value, at) => Math.max(worst, Math.abs(value - wanted.plane(channel)[at]!)), 0);
  return Math.max(...tile.channels.map(worstIn));
}
