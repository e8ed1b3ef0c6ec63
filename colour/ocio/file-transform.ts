import { extname } from "node:path";
import { type Files, type Log, OpError } from "bipack/sdk";
import { MissingCorrection } from "../lut/correction.ts";
import { INTERPOLATIONS, operationsOfFile } from "../lut/index.ts";
import { Malformed, pathOf, type Source } from "../lut/text-file.ts";
import type { Operations } from "../operations/operation.ts";
import { type Context, MissingFile } from "./context.ts";
import type { Definition } from "./definition.ts";
import { type Field, Fields } from "./fields.ts";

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

function fileTransformsOf({ spaces, looks, viewTransforms }: Definition): Fields[] {
  const owners = [...spaces.all(), ...looks.all(), ...viewTransforms.all()];
  const reached = new Set<Field | undefined>(owners.flatMap(({ forward, inverse }) => [forward, inverse]));
  // The loop also comes to what it adds.
  for (const field of reached) {
    if (field instanceof Fields && field.tag === "GroupTransform")
      for (const child of field.list("children") ?? []) reached.add(child);
  }
  return [...reached].filter((field): field is Fields => field instanceof Fields && field.tag === "FileTransform");
}

/** The files on disk that the config's transforms lead to. One that cannot be found or read adds nothing. */
export function filesOf(definition: Definition, { context, files }: Reading): string[] {
  const found = new Set<string>();
  function find(name: string): Source {
    const source = context.locate(name);
    if (typeof source === "string") found.add(source);
    return source;
  }
  const silent = { info() {}, warn() {} };
  for (const transform of fileTransformsOf(definition)) {
    try {
      const source = find(transform.needed("src"));
      // Only a .ctf can refer to other files.
      if (extname(pathOf(source)).toLowerCase() === ".ctf") operationsOfFile(source, { find }, files, silent);
    } catch (error) {
      if (!(error instanceof OpError || error instanceof Malformed)) throw error;
    }
  }
  return [...found];
}
