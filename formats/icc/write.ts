import { gammaCurve, type PowerCurve, SRGB_CURVE } from "../../colour/curve.ts";
import { adaptation, D65, type Gamut, multiply, REC_709, transpose } from "../../colour/gamut.ts";
import type { NamedSpace } from "../../colour/spaces.ts";
import { ICC_HEADER_BYTES, ICC_WHITE, standInName } from "./read.ts";

type Tag = readonly [name: string, data: Buffer];

function words(...values: (number | string)[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) {
    if (typeof value === "string") bytes.write(value.padEnd(4), index * 4, "latin1");
    else bytes.writeInt32BE(value, index * 4);
  }
  return bytes;
}

const fixed = (values: readonly number[]): number[] => values.map((value) => Math.round(value * 65536));
const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);

function text(content: string): Buffer {
  const characters = Buffer.from(content, "utf16le").swap16();
  return Buffer.concat([words("mluc", 0, 1, 12, "enUS", characters.length, 28), characters]);
}

function parametric({ gamma, scale, offset, slope, knee, lift, toeLift }: PowerCurve): Buffer {
  return words("para", 0, 4 << 16, ...fixed([gamma, scale, offset, slope, knee, lift, toeLift]));
}

function header(size: number, model: string): Buffer {
  const bytes = Buffer.alloc(ICC_HEADER_BYTES);
  // The date is always 1 January 2000, so that the same picture gives the same file.
  words(size, 0, 0x0430_0000, "mntr", model, "XYZ", (2000 << 16) | 1, 1 << 16, 0, "acsp").copy(bytes);
  words(...fixed(ICC_WHITE)).copy(bytes, 68);
  return bytes;
}

function join(model: string, tags: readonly Tag[]): Buffer {
  let offset = ICC_HEADER_BYTES + 4 + tags.length * 12;
  const entries = tags.map(([name, data]) => {
    const entry = words(name, offset, data.length);
    offset += padded(data).length;
    return entry;
  });
  return Buffer.concat([
    header(offset, model),
    words(tags.length),
    ...entries,
    ...tags.map(([, data]) => padded(data)),
  ]);
}

/** A profile has no way to state a log or HDR curve. */
export const profileCanState = (space: NamedSpace | undefined): boolean =>
  space?.curve.kind === "linear" || space?.curve.kind === "power";

/**
 * A version 4 display profile for a space. A profile cannot state a log or HDR curve, so for those it is sRGB's under
 * the space's name: other programs show the values as they would with no profile, and Read knows the name.
 */
export function writeProfile(space: NamedSpace, model: "RGB" | "GRAY"): Buffer {
  const { name, curve, gamut } = space;
  if (curve.kind === "linear" || curve.kind === "power") {
    return profileOf(name, curve.kind === "linear" ? gammaCurve(1) : curve, gamut, model);
  }
  return profileOf(standInName(name), SRGB_CURVE, REC_709, model);
}

function profileOf(name: string, curve: PowerCurve, gamut: Gamut, model: "RGB" | "GRAY"): Buffer {
  const response = parametric(curve);
  const toIccWhite = adaptation(D65, ICC_WHITE);
  const common: Tag[] = [
    ["desc", text(name)],
    ["cprt", text("No copyright")],
    ["wtpt", words("XYZ", 0, ...fixed(ICC_WHITE))],
    ["chad", words("sf32", 0, ...fixed(toIccWhite.flat()))],
  ];
  if (model === "GRAY") return join(model, [...common, ["kTRC", response]]);
  const primaries = transpose(multiply(toIccWhite, gamut)).flatMap((primary, index): Tag[] => [
    [`${"rgb"[index]}XYZ`, words("XYZ", 0, ...fixed(primary))],
    [`${"rgb"[index]}TRC`, response],
  ]);
  return join(model, [...common, ...primaries]);
}
