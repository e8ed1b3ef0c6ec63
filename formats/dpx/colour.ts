import { type Curve, gammaCurve } from "../../colour/curve.ts";
import { ACES_AP0, type Gamut, gamutOf } from "../../colour/gamut.ts";
import { PRIMARIES } from "../../colour/primaries.ts";
import { COLOUR_SPACES, type ColourSpace } from "../../colour/spaces.ts";
import { curveOfGamma } from "../../colour/stated-curves.ts";
import { GAMUTS } from "../code-points.ts";
import type { ColourTag } from "../codec.ts";
import { narrowLevels } from "../samples/index.ts";
import { tagInNote } from "../space-note.ts";
import { AT, ELEMENT, HEADER_BYTES, TRANSFER } from "./fields.ts";
import type { DpxLayout, Fields } from "./layout.ts";

const { Cineon, linear, rec709, sRGB } = COLOUR_SPACES;
const REC_2020 = COLOUR_SPACES["Linear Rec.2020"].gamut;
const P3_DCI = GAMUTS.get(11)!;

const each = <T>(codes: readonly number[], value: T): [number, T][] => codes.map((code) => [code, value]);

/** By the transfer field. The numbers from 14 up are those of SMPTE ST 268-2. */
const SPACES: ReadonlyMap<number, ColourSpace> = new Map<number, ColourSpace>([
  ...each([TRANSFER.density, TRANSFER.log], Cineon),
  ...each([TRANSFER.linear, 11, 12], linear),
  ...each([4, 5, TRANSFER.bt709, 7, 8, 9, 10, 16], rec709),
  ...each([14, 15], { curve: rec709.curve, gamut: REC_2020 }),
  [17, COLOUR_SPACES["Rec.2100 PQ"]],
  [19, COLOUR_SPACES["Rec.2100 HLG"]],
  [21, { curve: gammaCurve(2.6), gamut: P3_DCI }],
  [22, sRGB],
]);

const UNSUPPORTED: Readonly<Record<number, string>> = { 13: "ADX densities", 18: "ICtCp", 20: "ICtCp" };

/** By the colorimetric field. */
const PRIMARIES_BY_CODE: ReadonlyMap<number, Gamut> = new Map([
  ...each([5, 6], rec709.gamut),
  ...each([7, 10], GAMUTS.get(5)!),
  ...each([8, 9], GAMUTS.get(6)!),
  [14, REC_2020],
  [15, COLOUR_SPACES["Display P3"].gamut],
  [16, P3_DCI],
  [17, gamutOf({ ...PRIMARIES.p3, white: PRIMARIES.ap0.white })],
  [18, ACES_AP0],
]);

/** Programs that save video or sRGB under the mark for linear, and how each signs its files. */
const CALLS_ALL_LINEAR = [
  ["ffmpeg", /^Lavc/],
  ["Blender", /^Blender/],
] as const;

/** For a transfer that is user-defined. Many programs leave a gamma of 1 there whatever they save. */
function curveByGamma(fields: Fields, { elements }: DpxLayout): Curve | undefined {
  const gamma = elements[0]!.offset >= HEADER_BYTES ? fields.float(AT.gamma) : 0;
  return gamma > 1 && gamma <= 3 ? curveOfGamma(gamma) : undefined;
}

/** The reference codes are black and white in video, but in log they are only points on the curve. */
function withLevels(space: ColourSpace, fields: Fields, layout: DpxLayout): ColourTag<DpxLayout> {
  const { bits } = layout.elements[0]!;
  const [low, high] = [fields.word(AT.elements + ELEMENT.lowCode), fields.word(AT.elements + ELEMENT.highCode)];
  if (bits === 32 || !(low > 0 && low < high && high < 2 ** bits)) return { space };
  const levels = narrowLevels(bits);
  const [isLog, isLegal] = [space.curve === Cineon.curve, low === levels.black && high === levels.white];
  if (isLegal && !isLog) return { space, layout: { ...layout, levels } };
  if (isLog && !isLegal) return { space };
  return { space, doubt: `its reference codes are ${low} and ${high}, but it is read as full range` };
}

export function readDpxColour(fields: Fields, layout: DpxLayout): ColourTag<DpxLayout> {
  const noted = tagInNote(fields.text(AT.elements + ELEMENT.description, 32));
  if (noted) return noted;
  const transfer = fields.byte(AT.elements + ELEMENT.transfer);
  const colorimetry = fields.byte(AT.elements + ELEMENT.colorimetry);
  const writer = CALLS_ALL_LINEAR.find(([, creator]) => creator.test(fields.text(AT.creator, 100)))?.[0];
  if (transfer === TRANSFER.linear && writer)
    return { fault: `${writer} marks a DPX file as linear whatever it holds` };

  const { bits } = layout.elements[0]!;
  const assumed = bits === 32 ? "linear" : bits === 10 || bits === 12 ? "Cineon" : "sRGB";
  const held = UNSUPPORTED[transfer] ?? (colorimetry === TRANSFER.adx ? UNSUPPORTED[colorimetry] : undefined);
  if (held) return { space: COLOUR_SPACES[assumed], doubt: `it holds ${held}, but is read as ${assumed}` };

  const curve = transfer === TRANSFER.user ? curveByGamma(fields, layout) : undefined;
  const stated: ColourSpace = curve ? { curve, gamut: sRGB.gamut } : (SPACES.get(transfer) ?? COLOUR_SPACES[assumed]);
  const gamut = PRIMARIES_BY_CODE.get(colorimetry);
  const isAssumed = !curve && !gamut && !SPACES.has(transfer);
  return { ...withLevels(gamut ? { curve: stated.curve, gamut } : stated, fields, layout), isAssumed };
}
