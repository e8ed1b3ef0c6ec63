import { FileError, type Files, type Log } from "bipack/sdk";
import type { Cdl } from "../operations/cdl.ts";
import { loadCdl } from "./cdl.ts";
import { pathOf, type Source } from "./text-file.ts";

const IDS_LISTED = 10;

/** A config's looks fall back from this as they do from a missing file. */
export class MissingCorrection extends FileError {}

/** `id` is a correction's id or its place in the file, or "" for the first. `idName` is what the user calls it. */
export function gradeOfFile(source: Source, id: string, idName: string, files: Files, log: Log): Cdl {
  const path = pathOf(source);
  const corrections = loadCdl(source, files, log);
  if (id === "") {
    if (corrections.length > 1)
      log.warn(`${path} has ${corrections.length} corrections, and the first is used. Set "${idName}"`);
    return corrections[0]!.grade;
  }
  const named = corrections.filter((correction) => correction.id === id);
  if (named.length > 1) throw new FileError(path, `${named.length} corrections have the id "${id}"`);
  const found = named[0] ?? (/^(0|[1-9]\d*)$/.test(id) ? corrections[Number(id)] : undefined);
  if (found) return found.grade;
  const ids = corrections.map((correction, index) => (correction.id ? `"${correction.id}"` : index));
  const list = ids.slice(0, IDS_LISTED).join(", ") + (ids.length > IDS_LISTED ? ", …" : "");
  throw new MissingCorrection(path, `no correction has the id "${id}". It has ${list}`);
}
