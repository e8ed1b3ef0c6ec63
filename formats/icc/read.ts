import { type Curve, gammaCurve, LINEAR_CURVE, type PowerCurve } from "../../colour/curve.ts";
import { adaptation, D65, isUsable, multiply, type Triple, transpose, triple } from "../../colour/gamut.ts";
import { spaceOfNote } from "../../colour/interop-ids.ts";
import { COLOUR_SPACES, type ColourSpace, SPACE_NAMES } from "../../colour/spaces.ts";
import { lightAt, sampledCurve, standardCurveLike } from "../../colour/stated-curves.ts";
import { isHdr, tagOfCodePoints } from "../code-points.ts";

/** The white that a profile's colours are relative to, as XYZ. */
export const ICC_WHITE: Triple = [0.9642, 1, 0.8249];
export const ICC_HEADER_BYTES = 128;

export type ColourModel = "RGB" | "GRAY" | "CMYK";

/** A profile is a space that a kernel can convert, or lookup tables that need a colour engine, or of no use. */
export type ProfileMeaning = { readonly space: ColourSpace } | { readonly tables: true } | { readonly fault: string };

const fixedAt = (bytes: Buffer, offset: number): number => bytes.readInt32BE(offset) / 65536;
const wordAt = (bytes: Buffer, offset: number): string => bytes.toString("latin1", offset, offset + 4);

function readTags(profile: Buffer): Map<string, Buffer> {
  const tags = new Map<string, Buffer>();
  const count = profile.readUInt32BE(ICC_HEADER_BYTES);
  for (let index = 0; index < count; index++) {
    const entry = ICC_HEADER_BYTES + 4 + index * 12;
    const start = profile.readUInt32BE(entry + 4);
    const end = start + profile.readUInt32BE(entry + 8);
    if (end > profile.length) throw new RangeError("a tag lies outside the profile");
    tags.set(wordAt(profile, entry), profile.subarray(start, end));
  }
  return tags;
}

/** The five forms of a `para` tag are all cases of a power curve. */
function readParametric(tag: Buffer): PowerCurve {
  const form = tag.readUInt16BE(8);
  const at = (index: number): number => fixedAt(tag, 12 + index * 4);
  if (form === 0) return gammaCurve(at(0));
  const curve = { ...gammaCurve(at(0)), scale: at(1), offset: at(2), slope: 0, knee: -at(2) / at(1) };
  if (form === 1) return curve;
  if (form === 2) return { ...curve, lift: at(3), toeLift: at(3) };
  if (form === 3) return { ...curve, slope: at(3), knee: at(4) };
  if (form === 4) return { ...curve, slope: at(3), knee: at(4), lift: at(5), toeLift: at(6) };
  throw new RangeError("a curve has an unknown form");
}

function simplify(curve: PowerCurve): Curve {
  const samples = Array.from({ length: 256 }, (_, code) => lightAt(curve, code / 255));
  if (!(curve.gamma > 0 && samples.every(Number.isFinite))) throw new RangeError("a curve is not a curve");
  return standardCurveLike(samples) ?? curve;
}

function readCurve(tag: Buffer): Curve {
  if (wordAt(tag, 0) === "para") return simplify(readParametric(tag));
  const count = tag.readUInt32BE(8);
  if (wordAt(tag, 0) !== "curv" || 12 + count * 2 > tag.length) throw new RangeError("a curve is not a curve");
  if (count === 0) return LINEAR_CURVE;
  if (count === 1) return simplify(gammaCurve(tag.readUInt16BE(12) / 256));
  return sampledCurve(Array.from({ length: count }, (_, index) => tag.readUInt16BE(12 + index * 2) / 65535));
}

function readSpace(tags: ReadonlyMap<string, Buffer>, model: ColourModel): ColourSpace | undefined {
  const grey = tags.get("kTRC");
  if (model === "GRAY") return grey && { curve: readCurve(grey) };
  const curves = triple((index) => tags.get(`${"rgb"[index]}TRC`));
  const primaries = triple((index) => tags.get(`${"rgb"[index]}XYZ`));
  if (model !== "RGB" || [...curves, ...primaries].includes(undefined)) return undefined;
  const columns = triple((primary) => triple((axis) => fixedAt(primaries[primary]!, 8 + axis * 4)));
  const gamut = multiply(adaptation(ICC_WHITE, D65), transpose(columns));
  if (!isUsable(gamut)) throw new RangeError("the primaries span no gamut");
  return { curve: triple((index) => readCurve(curves[index]!)), gamut };
}

/** The description of a profile that stands in for a space which no profile can state. */
export const standInName = (name: string): string => `${name} (shown unconverted)`;

function spaceNamedBy(description: Buffer | undefined): ColourSpace | undefined {
  const name = SPACE_NAMES.find((each) => description?.includes(Buffer.from(standInName(each), "utf16le").swap16()));
  const id = /(\w+) \(shown unconverted\)/.exec(description?.toString("latin1").replaceAll("\0", "") ?? "")?.[1];
  return name ? COLOUR_SPACES[name] : spaceOfNote(id ?? "");
}

/** Version 4.4 can give the code points of PQ or HLG. For any other space, they only repeat the rest of the profile. */
function hdrMeaning(cicp: Buffer | undefined): ProfileMeaning | undefined {
  const [primaries = 0, transfer = 0, , isFullRange] = cicp?.subarray(8) ?? [];
  if (!isHdr({ primaries, transfer })) return undefined;
  return isFullRange
    ? tagOfCodePoints({ primaries, transfer }, "sRGB")
    : { fault: "its ICC profile is for narrow-range HDR" };
}

/** What an ICC profile says of a picture whose pixels are of `model`. */
export function readProfile(profile: Buffer, model: ColourModel): ProfileMeaning {
  const damaged = { fault: "its ICC profile is damaged" };
  if (wordAt(profile, 36) !== "acsp") return damaged;
  const meantFor = wordAt(profile, 16).trim() as ColourModel;
  // Programs leave an RGB profile on a picture that they save as grey, and it still holds.
  if (meantFor !== model && !(meantFor === "RGB" && model === "GRAY")) {
    return { fault: `its ICC profile is for ${meantFor} but its pixels are ${model}` };
  }
  try {
    const tags = readTags(profile);
    const hdr = hdrMeaning(tags.get("cicp"));
    if (hdr) return hdr;
    const space = spaceNamedBy(tags.get("desc")) ?? readSpace(tags, meantFor);
    if (space) return { space };
    return tags.has("A2B0") && meantFor === model ? { tables: true } : damaged;
  } catch (error) {
    if (error instanceof RangeError) return damaged;
    throw error;
  }
}
