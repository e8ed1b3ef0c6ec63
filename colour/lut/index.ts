import { extname } from "node:path";
import { parse3dl } from "./3dl.ts";
import { parseCsp } from "./csp.ts";
import { parseCube } from "./cube.ts";
import type { Lut } from "./lut.ts";
import { parseSpi1d, parseSpi3d } from "./spi.ts";
import { loaderOf, Malformed, type Parser } from "./text-file.ts";

const PARSERS: ReadonlyMap<string, Parser<Lut>> = new Map([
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

function refusal(extension: string): string {
  if ([".cc", ".ccc", ".cdl"].includes(extension)) return "it is an ASC CDL, which the CDL op reads";
  const name = REFUSED.get(extension);
  const cause = name ? `${name} (${extension}) files are not supported` : "its extension names no type of LUT";
  return `${cause}. The types that are read are ${[...PARSERS.keys()].join(", ")}`;
}

/** Throws a `FileError` for a file that is missing, damaged or of another type. */
export const loadLut = loaderOf((path) => {
  const extension = extname(path).toLowerCase();
  const parse = PARSERS.get(extension);
  if (!parse) throw new Malformed(refusal(extension));
  return parse;
});
