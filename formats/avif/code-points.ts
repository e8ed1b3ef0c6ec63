import type { CodePoints } from "../code-points.ts";

const BOX_NAME = "colrnclx";
const BOX_BYTES = 19;
/** What libheif codes with, unless the file is lossless. */
const BT601_FULL_RANGE = [0, 6, 0x80];

/** Where a box of the header starts, or a negative number. Its size comes before its name. */
const find = (file: Buffer, name: string): number =>
  file.subarray(0, Math.max(0, file.indexOf("mdat"))).indexOf(name) - 4;

export function readCodePoints(file: Buffer): CodePoints | undefined {
  const box = find(file, BOX_NAME);
  if (box < 0 || box + BOX_BYTES > file.length) return undefined;
  return { primaries: file.readUInt16BE(box + 12), transfer: file.readUInt16BE(box + 14) };
}

function grow(file: Buffer, at: number, bytes: number): void {
  file.writeUInt32BE(file.readUInt32BE(at) + bytes, at);
}

/** Adds the box to the properties of the first item, in a file laid out as libheif does. */
function withBox(file: Buffer): Buffer {
  const [meta, places, properties, list, owners] = ["meta", "iloc", "iprp", "ipco", "ipma"].map((name) =>
    find(file, name),
  ) as [number, number, number, number, number];
  const added = BOX_BYTES + 1;
  for (let item = 0, at = places + 16; item < file.readUInt16BE(places + 14); item++) {
    grow(file, at + 4, added);
    at += 10 + 8 * file.readUInt16BE(at + 8);
  }
  const listEnd = list + file.readUInt32BE(list);
  let number = 1;
  for (let at = list + 8; at < listEnd; at += file.readUInt32BE(at)) number++;
  const ownedCount = owners + 18;
  const ownedEnd = ownedCount + 1 + file[ownedCount]!++;
  for (const [box, bytes] of [
    [meta, added],
    [properties, added],
    [list, BOX_BYTES],
    [owners, 1],
  ] as const)
    grow(file, box, bytes);
  const box = Uint8Array.of(0, 0, 0, BOX_BYTES, ...Buffer.from(BOX_NAME), 0, 0, 0, 0, ...BT601_FULL_RANGE);
  return Buffer.concat([
    file.subarray(0, listEnd),
    box,
    file.subarray(listEnd, ownedEnd),
    Uint8Array.of(number),
    file.subarray(ownedEnd),
  ]);
}

/** sharp offers no way to set them, and a profile cannot describe PQ or HLG. */
export function withCodePoints(file: Buffer, { primaries, transfer }: CodePoints): Buffer {
  const tagged = readCodePoints(file) ? file : withBox(file);
  tagged.set([0, primaries, 0, transfer], find(tagged, BOX_NAME) + 12);
  return tagged;
}
