import { extname } from "node:path";
import type { Operations } from "../../operations/operation.ts";
import { Malformed, type Parser } from "../text-file.ts";
import { parse3dl } from "./3dl.ts";
import { parseCsp } from "./csp.ts";
import { parseCube } from "./cube.ts";
import { parseSpi1d, parseSpi3d } from "./spi.ts";

const PARSERS: ReadonlyMap<string, Parser<Operations>> = new Map([
  [".cube", parseCube],
  [".3dl", parse3dl],
  [".spi1d", parseSpi1d],
  [".spi3d", parseSpi3d],
  [".csp", parseCsp],
]);

const REFUSED: ReadonlyMap<string, string> = new Map([
  [".clf", "Common LUT Format"],
  [".ctf", "Color Transform Format"],
  [".spimtx", "Imageworks matrix"],
  [".cub", "Truelight"],
  [".vf", "Nuke Vectorfield"],
  [".lut", "Houdini and Discreet"],
  [".look", "SpeedGrade"],
  [".icc", "ICC"],
]);

export const isCdlFile = (path: string): boolean => /^\.(cc|ccc|cdl)$/i.test(extname(path));

function refusal(path: string): string {
  if (isCdlFile(path)) return "it is an ASC CDL, which the CDL op reads";
  const extension = extname(path).toLowerCase();
  const name = REFUSED.get(extension);
  const cause = name ? `${name} (${extension}) files are not supported` : "its extension names no type of LUT";
  return `${cause}. The types that are read are ${[...PARSERS.keys()].join(", ")}`;
}

export function parserOfLut(path: string): Parser<Operations> {
  const parse = PARSERS.get(extname(path).toLowerCase());
  if (!parse) throw new Malformed(refusal(path));
  return parse;
}
