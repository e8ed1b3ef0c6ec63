import { extname } from "node:path";
import type { Files, Log } from "bipack/sdk";
import { type CdlStyle, cdlOperations, firstVersionCdlOperations } from "../operations/cdl.ts";
import type { Operations } from "../operations/operation.ts";
import type { Interpolation } from "./apply.ts";
import { gradeOfFile } from "./correction.ts";
import { isCdlFile, parserOfLut } from "./formats/index.ts";
import { withInterpolation } from "./operations.ts";
import { loaderOf, pathOf, type Source } from "./text-file.ts";

export const INTERPOLATIONS = ["default", "nearest", "linear", "tetrahedral", "cubic", "best"] as const;

/** What a config's FileTransform says of its file. */
export interface FileOptions {
  /** As in OpenColorIO, 1D tables are always linear, and so are 3D ones but under `tetrahedral` and `best`. */
  readonly interpolation?: (typeof INTERPOLATIONS)[number] | undefined;
  readonly cccid?: string | undefined;
  /** `version 1` is how a config of that version applies every CDL. */
  readonly cdlStyle?: CdlStyle | "version 1" | undefined;
  /** Finds a file that a .ctf refers to. Without it, the name is taken from the .ctf's folder. */
  readonly find?: (name: string) => Source;
}

const load = loaderOf(parserOfLut);

/** For any type of file but a CDL. It throws a `FileError` for one that is missing, damaged or of another type. */
export const operationsOfLut = (source: Source, interpolation: Interpolation, files: Files, log: Log): Operations =>
  load(source, files, log).map((operation) => withInterpolation(operation, interpolation));

/** For a LUT or a CDL. It throws `MissingCorrection` if a collection lacks `cccid`. */
export function operationsOfFile(source: Source, options: FileOptions, files: Files, log: Log): Operations {
  const { interpolation, cccid = "", cdlStyle } = options;
  const path = pathOf(source);
  if (isCdlFile(path)) {
    const grade = gradeOfFile(source, extname(path).toLowerCase() === ".cc" ? "" : cccid, "cccid", files, log);
    return cdlStyle === "version 1" ? firstVersionCdlOperations(grade) : cdlOperations(grade, cdlStyle);
  }
  const isTetrahedral = interpolation === "tetrahedral" || interpolation === "best";
  return operationsOfLut(source, isTetrahedral ? "tetrahedral" : "linear", files, log);
}
