import type { Block } from "../block.ts";
import { Unreadable } from "../source.ts";
import type { Workspace } from "../workspace.ts";
import { badPixels, type Compression } from "./compression.ts";
import { piz } from "./piz.ts";
import { rle } from "./rle.ts";
import { zip, zips } from "./zip.ts";

const none: Compression = {
  name: "none",
  rows: 1,
  bestRatio: 1,
  // A chunk of the full size never reaches any `unpack`, so this one is too short.
  unpack(): never {
    throw badPixels();
  },
  pack: (block: Block, raw: number, workspace: Workspace): Uint8Array => workspace.bytes(raw, block.size),
};

/** In the order of their numbers in a file. */
export const COMPRESSIONS: readonly Compression[] = [none, rle, zips, zip, piz];

const UNSUPPORTED: Readonly<Record<number, string>> = { 10: "HTJ2K256", 11: "HTJ2K32" };

export function compressionOf(code: number): Compression {
  const compression = COMPRESSIONS[code];
  if (compression) return compression;
  const known = COMPRESSIONS.map(({ name }) => name).join(", ");
  throw new Unreadable(
    `its compression, ${UNSUPPORTED[code] ?? `number ${code}`}, is not supported. Use one of ${known}`,
  );
}
