import { readdirSync } from "node:fs";
import { basename, dirname, parse } from "node:path";
import { sequence } from "bipack/sdk";

const NUMBERED = /^(.*?)(\d*)$/s;

/** What is left of a name without its letter case, separators, padding and extension. */
function gist(name: string): { stem: string; frame: number | undefined } {
  const [, stem, digits] = NUMBERED.exec(parse(name).name)!;
  return { stem: stem!.toLowerCase().replace(/[\s._-]/g, ""), frame: digits ? Number(digits) : undefined };
}

function namesIn(folder: string): string[] | string {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    const isAbsent = ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
    return isAbsent ? ". Its folder does not exist" : ". Its folder cannot be read";
  }
}

/** A sentence to end the error with, if a file's name differs from the missing one's only in how it is spelt. */
export function hintForFile(path: string): string {
  const names = namesIn(dirname(path));
  if (typeof names === "string") return names;
  const wanted = gist(basename(path));
  const near = names.find((name) => {
    const { stem, frame } = gist(name);
    return stem === wanted.stem && frame === wanted.frame && name !== basename(path);
  });
  return near ? `. The folder has ${near}, which is spelt differently` : "";
}

/** The same for a sequence of which no frame was found. */
export function hintForSequence(pattern: string): string {
  const names = namesIn(dirname(pattern));
  if (typeof names === "string") return names;
  const wanted = gist(basename(sequence.at(pattern, 1))).stem;
  const near = names.find((name) => gist(name).frame !== undefined && gist(name).stem === wanted);
  if (!near) return "";
  const { name, ext } = parse(near);
  return `. The folder has ${near}: did you mean ${name.replace(/\d+$/, (digits) => "#".repeat(digits.length))}${ext}?`;
}
