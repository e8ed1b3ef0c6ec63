import { gammaCurve, type PowerCurve } from "./curve.ts";
import { adaptation, D65, multiply, transpose } from "./gamut.ts";
import { ICC_HEADER_BYTES, ICC_WHITE } from "./icc-read.ts";
import type { NamedSpace } from "./spaces.ts";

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

/** A version 4 display profile for a space, or undefined if its curve is not one that a profile can state. */
export function writeProfile({ name, curve, gamut }: NamedSpace, model: "RGB" | "GRAY"): Buffer | undefined {
  if (curve.kind !== "linear" && curve.kind !== "power") return undefined;
  const response = parametric(curve.kind === "linear" ? gammaCurve(1) : curve);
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
