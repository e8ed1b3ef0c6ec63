import { LINEAR_CURVE } from "../../colour/curve.ts";
import { gamutOfPoints, isUsable } from "../../colour/gamut.ts";
import { curveOfGamma } from "../../colour/stated-curves.ts";
import type { ColourTag, EncodeRequest, ImageHeader } from "../codec.ts";
import { plausibleAspect } from "../pixel-aspect.ts";
import type { Flips } from "../samples/flips.ts";
import { cutOff, damaged, type Source, Unreadable } from "../source.ts";
import { noteOf, tagInNote } from "../space-note.ts";
import { fewestBytesOfRow } from "./rows.ts";

export interface HdrLayout extends Flips {
  readonly width: number;
  readonly height: number;
  readonly offset: number;
}

const LONGEST_HEADER = 65_536;

/** The numbers on each line that sets a variable. */
const settingsOf = (name: string, text: string): number[][] =>
  [...text.matchAll(new RegExp(`^${name}=(.*)`, "gm"))].map((line) => line[1]!.trim().split(/\s+/).map(Number));

/** Each program that changes such a variable adds a line with its factor. */
const productOf = (name: string, text: string, place = 0): number =>
  settingsOf(name, text).reduce((product, numbers) => product * numbers[place]!, 1);

function colourOf(text: string): ColourTag<never> {
  const primaries = settingsOf("PRIMARIES", text).at(-1);
  const gamut = primaries && gamutOfPoints(primaries);
  if (gamut && !isUsable(gamut)) return { fault: "its PRIMARIES line is damaged" };
  const gamma = settingsOf("GAMMA", text).at(-1)?.[0] ?? 1;
  const space = {
    curve: gamma > 0.1 && gamma < 10 ? curveOfGamma(gamma) : LINEAR_CURVE,
    gamut,
    ...tagInNote(text)?.space,
  };
  // These say by how much the pixels have been scaled since they were measured. Programs show them as they are stored.
  const isScaled = [productOf("EXPOSURE", text), ...[0, 1, 2].map((place) => productOf("COLORCORR", text, place))].some(
    (factor) => Math.abs(factor - 1) > 1e-3,
  );
  return isScaled ? { space, doubt: "the scale in its EXPOSURE or COLORCORR line is not undone" } : { space };
}

export function readHdrHeader(source: Source): ImageHeader<HdrLayout> {
  const start = source.read(0, Math.min(source.size, LONGEST_HEADER)).toString("latin1");
  const end = /\n\r?\n([-+])([XY]) +(\d+) +([-+])([XY]) +(\d+) *\r?\n/.exec(start);
  if (!end || end[2] === end[5]) throw damaged("its header gives no size");
  const text = start.slice(0, end.index);
  const kind = /^FORMAT=\s*(\S*)/m.exec(text)?.[1] ?? "32-bit_rle_rgbe";
  if (kind !== "32-bit_rle_rgbe" || end[2] === "X") {
    const what = end[2] === "X" ? "that is stored on its side" : "that is not RGBE";
    throw new Unreadable(`it is a Radiance HDR file ${what}, which is not supported`);
  }
  const [height, width] = [Number(end[3]), Number(end[6])];
  const offset = end.index + end[0].length;
  if (width === 0 || height === 0) throw damaged("its size is 0");
  if (offset + height * fewestBytesOfRow(width) > source.size) throw cutOff();
  // Radiance gives a pixel's height over its width.
  const tallness = productOf("PIXASPECT", text);
  return {
    format: { width, height, pixelAspect: plausibleAspect(1 / tallness) ?? 1 },
    box: [0, 0, width, height],
    channels: [..."RGB"],
    metadata: {},
    samples: "float",
    alpha: "premultiplied",
    colour: colourOf(text),
    rows: "all",
    layout: { width, height, offset, bottomUp: end[1] === "+", rightToLeft: end[4] === "-" },
  };
}

/** The x and y of red, green, blue and white. */
function chromaticitiesOf(gamut: NonNullable<EncodeRequest["colour"]>["gamut"]): string[] {
  return [[0], [1], [2], [0, 1, 2]].flatMap((primaries) => {
    const [x, y, z] = gamut.map((row) => primaries.reduce((sum, primary) => sum + row[primary]!, 0));
    return [x!, y!].map((value) => (value / (x! + y! + z!)).toFixed(6));
  });
}

export function writeHdrHeader({ format, colour }: EncodeRequest): Buffer {
  const lines = ["#?RADIANCE"];
  if (colour && colour.curve.kind !== "linear") lines.push(`# ${noteOf(colour)}`);
  if (colour) lines.push(`PRIMARIES= ${chromaticitiesOf(colour.gamut).join(" ")}`);
  if (format.pixelAspect !== 1) lines.push(`PIXASPECT=${1 / format.pixelAspect}`);
  lines.push("FORMAT=32-bit_rle_rgbe", "", `-Y ${format.height} +X ${format.width}`, "");
  return Buffer.from(lines.join("\n"), "latin1");
}
