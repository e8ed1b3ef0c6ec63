import { copyFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { MAX_COMP_BYTES } from "../../comp/document/limits.ts";
import { decodeText } from "../../comp/file/decode-text.ts";
import { hasComments } from "../../comp/file/parse-json.ts";

export function unusedNameBeside(path: string, tag: string): string {
  const extension = extname(path);
  for (let number = 1; ; number++) {
    const name = `${path.slice(0, path.length - extension.length)}.${tag}${number > 1 ? number : ""}${extension}`;
    if (!existsSync(name)) return name;
  }
}

function holdsComments(path: string): boolean {
  try {
    return statSync(path).size <= MAX_COMP_BYTES && hasComments(decodeText(readFileSync(path)));
  } catch {
    return false;
  }
}

/** Copies a comp that has comments, since saving drops them. If it made a copy, it gives a message for the user. */
export function keepComments(path: string): string | undefined {
  if (!holdsComments(path)) return undefined;
  const copy = unusedNameBeside(path, "original");
  copyFileSync(path, copy);
  return `a saved comp has no comments, so the file as it was is kept as ${basename(copy)}`;
}
