import { type InputTile, wasmLoops } from "bipack/sdk";
import type { EncodeRequest } from "../codec.ts";
import bytes from "./simd/index.wasm";
import { codesOf, HUFFMAN_TABLES, stepsAt } from "./tables.ts";

/** The exports of `simd/index.ts`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  setTables(codes: number, steps: number): void;
  toComponents(
    target: number,
    paddedWidth: number,
    unit: number,
    source: number,
    width: number,
    rows: number,
    channels: number,
  ): void;
  encodeUnits(target: number, source: number, paddedWidth: number, unit: number, channels: number): number;
}

const { loops, allocate } = wasmLoops<Loops>(bytes);

const BEST_WITH_HALF_CHROMA = 90;
const FIRST_RESTART = 0xd0;
/** A coefficient takes 27 bits at most, and each byte may need a 0 after it. */
const WORDS_A_SAMPLE = 2;

let codes: Int32Array[] | undefined;

/** The side of the square of pixels that is coded as one. */
export const unitSize = ({ channels, quality }: EncodeRequest): number =>
  channels.length === 1 || quality > BEST_WITH_HALF_CHROMA ? 8 : 16;

/** Each row of units is coded by itself, so the bytes do not depend on how the picture was cut into strips. */
export function encodeStrip(request: EncodeRequest, tile: InputTile): Uint8Array {
  const { setTables, toComponents, encodeUnits } = loops();
  const { channels, box, quality } = request;
  const unit = unitSize(request);
  const paddedWidth = Math.ceil(tile.width / unit) * unit;
  const samples = paddedWidth * unit * channels.length;
  const { tables, steps, planes, components, coded } = allocate({
    tables: 256 * HUFFMAN_TABLES.length,
    steps: 128,
    planes: samples,
    components: samples,
    coded: WORDS_A_SAMPLE * samples,
  });
  codes ??= HUFFMAN_TABLES.map(codesOf);
  for (const [index, table] of codes.entries())
    new Int32Array(tables.buffer, tables.byteOffset).set(table, 256 * index);
  for (const [kind, table] of stepsAt(quality).entries()) steps.set(table, 64 * kind);
  setTables(tables.byteOffset, steps.byteOffset);

  const pieces: Uint8Array[] = [];
  const [left, bottom, right] = tile.box;
  for (let top = tile.box[3]; top > bottom; top -= unit) {
    const rows = Math.min(unit, top - bottom);
    for (const [index, { name }] of channels.entries()) {
      tile.read(name, planes.subarray(index * tile.width * rows), [left, top - rows, right, top]);
    }
    toComponents(components.byteOffset, paddedWidth, unit, planes.byteOffset, tile.width, rows, channels.length);
    const size = encodeUnits(coded.byteOffset, components.byteOffset, paddedWidth, unit, channels.length);
    const rowsAbove = (box[3] - top) / unit;
    if (rowsAbove > 0) pieces.push(Uint8Array.of(0xff, FIRST_RESTART + ((rowsAbove - 1) % 8)));
    pieces.push(new Uint8Array(coded.buffer, coded.byteOffset, size).slice());
  }
  return new Uint8Array(Buffer.concat(pieces));
}
