// A PIZ chunk: the first and last byte in use of a bitmap of words, those bytes, and a sized Huffman stream.
import { type Block, type Plane, rawPlanes, stackedPlanes } from "../block.ts";
import { bytesOf } from "../layout.ts";
import type { Span, Workspace } from "../workspace.ts";
import { badPixels, type Compression } from "./compression.ts";

const BITMAP_BYTES = 8192;
const PALETTE_BYTES = 2 * 65_536;

/** Nine bits can repeat a word 255 times. */
const HUFFMAN_RATIO = 454;

function unpack(block: Block, packed: Span, workspace: Workspace): Plane[] {
  const { simd } = workspace;
  const bitmap = workspace.take(BITMAP_BYTES);
  const palette = workspace.take(PALETTE_BYTES);
  const words = workspace.take(block.size);

  if (packed.size < 8) throw badPixels();
  const fields = workspace.view(packed.at, packed.size);
  const first = fields.getUint16(0, true);
  const last = fields.getUint16(2, true);
  const used = Math.max(0, last - first + 1);
  if (last >= BITMAP_BYTES || 8 + used > packed.size) throw badPixels();
  const streamSize = fields.getUint32(4 + used, true);
  if (8 + used + streamSize > packed.size) throw badPixels();
  workspace.bytes(bitmap, BITMAP_BYTES).fill(0);
  simd.copyRows(packed.at + 4, 0, bitmap + first, 0, used, 1);
  const largest = simd.makePalette(bitmap, palette, false);

  const planes = stackedPlanes(block.patches, words);
  const firstUnneeded = planes[block.patches.findLastIndex((patch) => patch.wanted) + 1];
  const wantedBytes = firstUnneeded ? firstUnneeded.at - words : block.size;
  if (!simd.decodeHuffman(packed.at + 8 + used, streamSize, words, wantedBytes / 2, block.size / 2)) throw badPixels();
  for (const [index, { wanted, columns, rows, rowBytes, channel }] of block.patches.entries()) {
    if (!wanted) continue;
    simd.wavelet(true, planes[index]!.at, columns, rows, bytesOf(channel.type), largest);
    simd.lookUpWords(planes[index]!.at, (rows * rowBytes) / 2, palette);
  }
  return planes;
}

function pack(block: Block, raw: number, workspace: Workspace): Uint8Array {
  const { simd } = workspace;
  const count = block.size / 2;
  const bitmap = workspace.take(BITMAP_BYTES);
  const palette = workspace.take(PALETTE_BYTES);
  const words = workspace.take(block.size);
  const packed = workspace.take(8 + BITMAP_BYTES + simd.huffmanBound(count));

  simd.markWords(raw, count, bitmap);
  const largest = simd.makePalette(bitmap, palette, true);
  const sources = rawPlanes(block, raw, workspace);
  for (const [index, { at }] of stackedPlanes(block.patches, words).entries()) {
    const { columns, rows, rowBytes, channel } = block.patches[index]!;
    simd.copyRows(sources[index]!.at, sources[index]!.stride, at, rowBytes, rowBytes, rows);
    simd.lookUpWords(at, (rows * rowBytes) / 2, palette);
    simd.wavelet(false, at, columns, rows, bytesOf(channel.type), largest);
  }

  const marks = workspace.bytes(bitmap, BITMAP_BYTES);
  const first = largest === 0 ? BITMAP_BYTES - 1 : marks.findIndex(Boolean);
  const last = Math.max(0, marks.findLastIndex(Boolean));
  const used = Math.max(0, last - first + 1);
  simd.copyRows(bitmap + first, 0, packed + 4, 0, used, 1);
  const streamSize = simd.encodeHuffman(words, count, packed + 8 + used);
  const fields = workspace.view(packed, 8 + used);
  fields.setUint16(0, first, true);
  fields.setUint16(2, last, true);
  fields.setUint32(4 + used, streamSize, true);
  return workspace.bytes(packed, 8 + used + streamSize);
}

export const piz: Compression = { name: "piz", rows: 32, bestRatio: HUFFMAN_RATIO, unpack, pack };
