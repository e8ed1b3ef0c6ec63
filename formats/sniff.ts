import { FileError } from "bipack/sdk";
import { type Chosen, type Claimant, extensionOf, settleClaims } from "./claims.ts";
import { readBytes } from "./disk.ts";

const START_BYTES = 8192;

/** How other kinds of file start, so that one that no decoder takes is refused by name. */
const OTHER_KINDS: readonly (readonly [name: string, start: RegExp])[] = [
  ["a HEIC file", /^.{4}ftyp(hei[cx]|mif1)/s],
  ["an animated AVIF file", /^.{4}ftypavis/s],
  ["a BMP file", /^BM.{4}\0{4}/s],
  ["a JPEG 2000 file", /^(.{4}jP {2}|\xff\x4f\xff\x51)/s],
  ["a JPEG XL file", /^(.{4}JXL |\xff\n)/s],
  ["a RED (R3D) clip", /^.{4}RED[12]/s],
  ["an ARRIRAW file", /^ARRI/],
  ["an SGI file", /^.\xda..\0.{5}\0/s],
  ["a Maya IFF file", /^FOR[48].{4,12}CIMG/s],
  ["a Netpbm (PPM or PFM) file", /^P[1-7Ff]\s+[#\dW]/],
  ["a Flash (FLV) movie", /^FLV/],
  ["a Y4M stream", /^YUV4MPEG/],
  ["a playlist", /^(#EXTM3U|ffconcat )/],
  ["a PDF file", /^%PDF/],
  ["a Git LFS pointer, in place of the real file", /^version https:\/\/git-lfs/],
];

function refusal(start: Buffer, readers: readonly Claimant[]): string {
  if (start.length === 0) return "the file is empty";
  if (start.every((byte) => byte === 0)) return "the file starts with zeros: is it still being written or copied?";
  const text = start.toString("latin1");
  const kind = OTHER_KINDS.find(([, pattern]) => pattern.test(text))?.[0];
  const readable = readers.map(({ name }) => name).join(", ");
  return `it is ${kind ?? "not a known type of image"}. The types that can be read are ${readable}. A plugin can add others`;
}

/**
 * Goes by a file's content, whatever its name. The name counts only for a plugin's type: under an extension of its own,
 * it comes before the built-in types, since many raw files are TIFF inside.
 */
export function findReader<Type extends Claimant>(path: string, types: readonly Type[]): Chosen<Type> {
  const start = readBytes(path, START_BYTES);
  const readers = types.filter(({ read }) => read);
  const isNamed = ({ extensions }: Type): boolean => extensions.includes(extensionOf(path));
  const recognises = (type: Type): boolean => type.read!.recognises?.(start) ?? isNamed(type);
  // One plugin's slip on a stranger's file must not keep the others from it.
  const recognisesByContent = (type: Type): boolean => {
    try {
      return recognises(type);
    } catch {
      return false;
    }
  };
  const [builtIn, added] = [readers.filter(({ plugin }) => !plugin), readers.filter(({ plugin }) => plugin)];
  const ours = builtIn.find(recognises);
  const named = added.filter(isNamed);

  const chosen =
    settleClaims(path, ours && builtIn.some(isNamed) ? [ours, ...named] : named.filter(recognises)) ??
    settleClaims(path, ours ? [ours] : added.filter(recognisesByContent));
  if (!chosen) throw new FileError(path, refusal(start, readers));
  return chosen;
}
