import { deflateSync } from "node:zlib";
import { type Curve, gammaCurve, LINEAR_CURVE, SRGB_CURVE } from "../../colour/curve.ts";
import { type Gamut, gamutOf, isUsable, REC_709 } from "../../colour/gamut.ts";
import { COLOUR_SPACES, type ColourSpace } from "../../colour/spaces.ts";
import { codePointsCanState, codePointsOf, tagOfCodePoints } from "../code-points.ts";
import type { ColourTag, EncodeRequest } from "../codec.ts";
import { writeProfile } from "../icc/write.ts";
import { narrowLevels } from "../samples/index.ts";
import type { ColourClues, SharpLayout } from "../sharp/decoder.ts";
import { kindOf } from "../sharp/encoder.ts";
import { chunk, integers, leadingChunks } from "./chunks.ts";

/** gAMA and cHRM hold their numbers times this. */
const UNIT = 100_000;
/** What PNG gives as the gAMA of sRGB. Many programs write it alone, and mean sRGB. */
const SRGB_GAMA = 45_455;
const SRGB_CHRM = [31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6000];

const [RGB_MATRIX, FULL_RANGE] = [0, 1];

function curveOf(gama: Buffer | undefined): Curve | undefined {
  const stored = gama?.length === 4 ? gama.readUInt32BE() : 0;
  if (!gama || Math.abs(stored - SRGB_GAMA) < 100) return SRGB_CURVE;
  if (stored === 0) return undefined;
  return stored === UNIT ? LINEAR_CURVE : gammaCurve(UNIT / stored);
}

function primariesOf(chrm: Buffer | undefined): Gamut | undefined {
  if (!chrm) return REC_709;
  if (chrm.length !== 32) return undefined;
  const at = (index: number): [number, number] => [
    chrm.readUInt32BE(index * 8) / UNIT,
    chrm.readUInt32BE(index * 8 + 4) / UNIT,
  ];
  const gamut = gamutOf({ white: at(0), red: at(1), green: at(2), blue: at(3) });
  return isUsable(gamut) ? gamut : undefined;
}

const unsupported = (cicp: Buffer): string =>
  `its cICP tag names a colour space (${cicp.join("/")}) that is not supported`;

/** cICP holds the code points of ITU-T H.273: primaries, curve, matrix and whether the range is full. */
function codePointSpace(cicp: Buffer): ColourSpace | undefined {
  const [primaries = 0, transfer = 0, matrix] = cicp;
  const tag = tagOfCodePoints({ primaries, transfer }, "sRGB");
  return cicp.length === 4 && matrix === RGB_MATRIX && "space" in tag ? tag.space : undefined;
}

/** What the chunks say to a decoder that has no profile to go by, and cannot expand a narrow range. */
export function tagOfChunks(chunks: ReadonlyMap<string, Buffer>): ColourTag<never> | undefined {
  const cicp = chunks.get("cICP");
  if (cicp) {
    const space = codePointSpace(cicp);
    return space && cicp[3] === FULL_RANGE ? { space } : { fault: unsupported(cicp) };
  }
  if (chunks.has("iCCP")) return { fault: "its ICC profile is damaged, or is for another kind of pixel" };
  if (chunks.has("sRGB")) return { space: COLOUR_SPACES.sRGB };
  const isAssumed = !chunks.has("gAMA") && !chunks.has("cHRM");
  const curve = curveOf(chunks.get("gAMA"));
  const gamut = primariesOf(chunks.get("cHRM"));
  return curve && gamut
    ? { space: { curve, gamut }, isAssumed }
    : { fault: `its ${curve ? "cHRM" : "gAMA"} tag is damaged` };
}

/** The standard ranks cICP first, then the profile, then sRGB, and last gAMA with cHRM. */
export function readColourTag(file: Buffer, { byProfile, layout }: ColourClues): ColourTag<SharpLayout> | undefined {
  const chunks = leadingChunks(file);
  const cicp = chunks.get("cICP");
  if (!cicp) return byProfile ?? tagOfChunks(chunks);
  const space = codePointSpace(cicp);
  if (space)
    return cicp[3] === FULL_RANGE ? { space } : { space, layout: { ...layout, levels: narrowLevels(layout.bits) } };
  const fault = unsupported(cicp);
  return byProfile && "space" in byProfile
    ? { ...byProfile, doubt: `${fault}. It is read by its ICC profile` }
    : { fault };
}

export const profileChunk = (name: string, profile: Buffer): Buffer =>
  chunk("iCCP", Buffer.concat([Buffer.from(`${name}\0\0`, "latin1"), deflateSync(profile)]));

/** cICP outranks the profile. It would make the first two Rec.1886, and plain linear is often data and not light. */
const BETTER_BY_PROFILE: readonly string[] = ["rec709", "Gamma2.4", "linear"];

/** gAMA comes with the others for the programs that read nothing else. */
export function colourChunks(request: EncodeRequest): Buffer[] {
  const { colour } = request;
  if (!colour) return [];
  if (colour.name === "sRGB") {
    return [chunk("sRGB", Uint8Array.of(0)), chunk("gAMA", integers(SRGB_GAMA)), chunk("cHRM", integers(...SRGB_CHRM))];
  }
  const profile = writeProfile(colour, kindOf(request).model);
  const { primaries, transfer } = codePointsOf(colour);
  const hasCodePoints = codePointsCanState(colour) && !BETTER_BY_PROFILE.includes(colour.name);
  return [
    ...(hasCodePoints ? [chunk("cICP", Uint8Array.of(primaries, transfer, RGB_MATRIX, FULL_RANGE))] : []),
    profileChunk(colour.name, profile),
    ...(colour.curve.kind === "linear" ? [chunk("gAMA", integers(UNIT))] : []),
  ];
}
