import type { Files, Log } from "bipack/sdk";
import { MissingCorrection } from "../lut/correction.ts";
import { INTERPOLATIONS, operationsOfFile } from "../lut/index.ts";
import { pathOf } from "../lut/text-file.ts";
import type { Operations } from "../operations/operation.ts";
import { type Context, MissingFile } from "./context.ts";
import type { Fields } from "./fields.ts";

/** What it takes to read a config's files for one node. */
export interface Reading {
  readonly context: Context;
  readonly files: Files;
  readonly log: Log;
}

/** Gives a FileTransform's operations as if its `direction` were forward. */
export function fileOperations(fields: Fields, version: number, { context, files, log }: Reading): Operations {
  const style = fields.choice("cdl_style", ["noClamp", "asc"]);
  // OpenColorIO 1 wrote "unknown" where none was chosen.
  const interpolation = fields.choice("interpolation", [...INTERPOLATIONS, "unknown"]);
  const options = {
    interpolation: interpolation === "unknown" ? undefined : interpolation,
    cccid: context.expand(fields.text("cccid") ?? ""),
    cdlStyle: version < 2 ? ("version 1" as const) : style,
    find: (name: string) => context.locate(name),
  };
  const source = context.locate(fields.needed("src"));
  try {
    return operationsOfFile(source, options, files, log);
  } catch (error) {
    if (!(error instanceof MissingCorrection)) throw error;
    // A shot that has no grade in a collection is treated like one that has no file.
    throw new MissingFile(pathOf(source), error.reason + context.unsetIn(options.cccid));
  }
}
