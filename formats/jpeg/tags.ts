import type { EncodeRequest, Fact } from "../codec.ts";
import { spells } from "../disk.ts";
import { profileCanState, writeProfile } from "../icc/write.ts";
import { aspectToStore, factsAmong } from "../kept-facts.ts";
import { aspectAsRatio, aspectOfDensities } from "../pixel-aspect.ts";
import { metadataInXmp, writeXmp } from "../xmp.ts";

// By the wording of JFIF, wide pixels have the lower density across. Nuke, Photoshop, RV, ffmpeg and OpenImageIO
// all take the density across over the density down as the pixel aspect, so we do too.

const APP = { jfif: 0xe0, xmp: 0xe1, profile: 0xe2 };
/** Where the fields lie in a file that starts with JFIF's segment, as it must if it has one. */
const JFIF = { name: 6, unit: 13, across: 14, down: 16 };

export const twoBytes = (value: number): number[] => [value >> 8, value & 0xff];

export function segment(marker: number, ...parts: Iterable<number>[]): Uint8Array {
  const body = parts.flatMap((part) => [...part]);
  return Uint8Array.from([0xff, marker, ...twoBytes(body.length + 2), ...body]);
}

export function readPixelAspect(file: Buffer, size: { width: number; height: number }): number | undefined {
  if (!spells(file, "JFIF\0", JFIF.name)) return undefined;
  const [wide, high] = [file.readUInt16BE(JFIF.across), file.readUInt16BE(JFIF.down)];
  // Some programs put the picture's size in these fields.
  if (wide === size.width && high === size.height && wide > 100) return undefined;
  return aspectOfDensities({ wide, high, haveUnit: file[JFIF.unit] !== 0 });
}

export function tagSegments(request: EncodeRequest): Uint8Array[] {
  const { colour, channels } = request;
  const [version, noUnit, noThumbnail, partOneOfOne] = [[1, 1], [0], [0, 0], [1, 1]];
  const densities = aspectAsRatio(aspectToStore(request) ?? 1).flatMap(twoBytes);
  const xmp = writeXmp(request);
  const profile = colour && writeProfile(colour, channels.length === 1 ? "GRAY" : "RGB");
  return [
    segment(APP.jfif, Buffer.from("JFIF\0"), version, noUnit, densities, noThumbnail),
    ...(xmp ? [segment(APP.xmp, Buffer.from(`http://ns.adobe.com/xap/1.0/\0${xmp}`))] : []),
    ...(profile ? [segment(APP.profile, Buffer.from("ICC_PROFILE\0"), partOneOfOne, profile)] : []),
  ];
}

export const keeps = (request: EncodeRequest): Fact[] =>
  factsAmong({
    ...metadataInXmp(request),
    pixelAspect: aspectToStore(request),
    colourSpace: profileCanState(request.colour),
  });
