import { extname } from "node:path";
import { isCdlFile } from "../cdl.ts";
import { parseClf } from "../clf/index.ts";
import { Lines } from "../lines.ts";
import type { Steps } from "../reference.ts";
import { Malformed, type Parser } from "../text-file.ts";
import { parse3dl } from "./3dl.ts";
import { parseCsp } from "./csp.ts";
import { parseCube } from "./cube.ts";
import { parseDiscreet } from "./discreet.ts";
import { parseHoudini } from "./houdini.ts";
import { parsePandora } from "./pandora.ts";
import { parseLook } from "./speedgrade.ts";
import { parseSpi1d, parseSpi3d, parseSpiMatrix } from "./spi.ts";
import { parseTruelight } from "./truelight.ts";
import { parseVectorfield } from "./vectorfield.ts";

/** Two formats share this extension. Discreet's starts with its table, or with the line that ends Houdini's header. */
const parseLut: Parser<Steps> = (text, warn, path) =>
  [undefined, "LUT:"].includes(new Lines(text).keyword) ? parseDiscreet(text, warn, path) : parseHoudini(text, warn);

const PARSERS: Readonly<Record<string, Parser<Steps>>> = {
  ".cube": parseCube,
  ".clf": parseClf,
  ".ctf": parseClf,
  ".3dl": parse3dl,
  ".spi1d": parseSpi1d,
  ".spi3d": parseSpi3d,
  ".spimtx": parseSpiMatrix,
  ".csp": parseCsp,
  ".cub": parseTruelight,
  ".itx": parseCube,
  ".look": parseLook,
  ".vf": parseVectorfield,
  ".lut": parseLut,
  ".mga": parsePandora,
  ".m3d": parsePandora,
};

export function parserOfLut(path: string): Parser<Steps> {
  const extension = extname(path).toLowerCase();
  const parse = PARSERS[extension];
  if (parse) return parse;
  if (isCdlFile(path)) throw new Malformed("it is an ASC CDL, which the CDL op reads");
  const isIcc = [".icc", ".icm", ".pf"].includes(extension);
  const cause = isIcc ? `ICC (${extension}) files are not supported` : "its extension names no type of LUT";
  throw new Malformed(`${cause}. The types that are read are ${Object.keys(PARSERS).join(", ")}`);
}
