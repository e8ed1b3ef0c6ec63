import { type Box, boxes } from "bipack/sdk";
import { type Block, blockOf, type Patch, type Plane, rawPlanes, samplesIn } from "./block.ts";
import { compressionOf } from "./compression/index.ts";
import { bytesOf, chunkCount, chunksAcross, type Layout, leaderBytes, type Part } from "./layout.ts";
import { cutOff, damaged, type Source } from "./source.ts";
import { type Span, Workspace } from "./workspace.ts";

/** Gets some samples of a channel, bottom row first. They are valid until it returns. */
export type Sink = (channel: number, values: Float32Array, samples: Box) => void;

/** Decodes windows of one part of an open file. */
export class PartReader {
  readonly part: Part;
  readonly #workspace = Workspace.shared;

  constructor(
    private readonly source: Source,
    private readonly layout: Layout,
    private readonly index: number,
  ) {
    this.part = layout.parts[index]!;
  }

  /** Touches only the chunks that `window`, which lies inside the part's, overlaps. */
  read(window: Box, wanted: ReadonlySet<number>, sink: Sink): void {
    const { part } = this;
    const [x, y, r, b] = boxes.move(window, -part.window[0], -part.window[1]);
    const across = chunksAcross(part);
    const firstRow = Math.floor(y / part.chunkHeight);
    const endRow = Math.ceil(b / part.chunkHeight);
    const first = firstRow * across;
    const offsets = this.source.readOffsets(
      part.table + 8 * first,
      Math.min(endRow * across + 1, chunkCount(part)) - first,
    );

    for (let row = firstRow; row < endRow; row++) {
      for (let column = Math.floor(x / part.chunkWidth); column * part.chunkWidth < r; column++) {
        const left = part.window[0] + column * part.chunkWidth;
        const top = part.window[1] + row * part.chunkHeight;
        const covered = boxes.intersect([left, top, left + part.chunkWidth, top + part.chunkHeight], part.window);
        const block = blockOf(covered, part.channels, wanted);
        const place = row * across + column - first;
        this.#workspace.scoped(() => {
          const packed = this.#load(
            block,
            part.tiled ? [column, row, 0, 0] : [top],
            offsets[place]!,
            offsets[place + 1],
          );
          this.#deliver(block, this.#unpack(block, packed), window, sink);
        });
      }
    }
  }

  /** The next chunk's offset usually shows where this one ends, so one read is enough. */
  #load(block: Block, address: readonly number[], offset: number, next: number = 0): Span {
    const { multiPart } = this.layout;
    const leader = leaderBytes(this.part, multiPart);
    const length = Math.min(leader + block.size, this.source.size - offset, next > offset ? next - offset : Infinity);
    if (offset + leader > this.source.size) throw cutOff();
    if (length < leader) throw damaged("its chunks overlap");
    const at = this.#workspace.take(length);
    this.source.readInto(this.#workspace.bytes(at, length), offset);

    const fields = this.#workspace.view(at, leader);
    const expected = multiPart ? [this.index, ...address] : address;
    if (expected.some((value, field) => fields.getInt32(4 * field, true) !== value)) {
      throw damaged(`the pixels of line ${block.window[1]} are not where its table says`);
    }
    const size = fields.getUint32(leader - 4, true);
    if (leader + size > length || size * compressionOf(this.part.compression).bestRatio < block.size) {
      throw damaged(`the pixels of line ${block.window[1]} have the wrong size`);
    }
    return { at: at + leader, size };
  }

  #unpack(block: Block, packed: Span): readonly Plane[] {
    // A chunk that would not shrink is stored as it is.
    if (packed.size === block.size) return rawPlanes(block, packed.at, this.#workspace);
    return compressionOf(this.part.compression).unpack(block, packed, this.#workspace);
  }

  #deliver(block: Block, planes: readonly Plane[], window: Box, sink: Sink): void {
    const floats = this.#workspace.take(4 * boxes.area(boxes.intersect(block.window, window)));
    for (const [index, patch] of block.patches.entries()) {
      if (!patch.wanted) continue;
      const samples = boxes.intersect(patch.samples, samplesIn(window, patch.channel));
      if (boxes.isEmpty(samples)) continue;
      this.#toFloats(patch, planes[index]!, samples, floats);
      sink(index, this.#workspace.floats(floats, boxes.area(samples)), samples);
    }
  }

  #toFloats(patch: Patch, { at, stride, type = patch.channel.type }: Plane, samples: Box, floats: number): void {
    const { simd } = this.#workspace;
    const start = at + (samples[1] - patch.samples[1]) * stride + (samples[0] - patch.samples[0]) * bytesOf(type);
    const width = boxes.width(samples);
    const rows = boxes.height(samples);
    if (type === "half") simd.halvesToFloats(start, stride, width, rows, floats);
    else if (type === "uint") simd.uintsToFloats(start, stride, width, rows, floats);
    else simd.copyRows(start + (rows - 1) * stride, -stride, floats, 4 * width, 4 * width, rows);
  }
}
