import type { Comp } from "../../../comp/document/document.ts";
import { parseComp } from "../../../comp/file/parse.ts";
import { isAbsolute, withoutFrameRange } from "../../../comp/paths/spelling.ts";
import { importNuke } from "../../../nuke/import.ts";
import { isNukeText } from "../../../nuke/recognise.ts";
import type { ImportReport } from "../../../nuke/report.ts";
import type { Catalog } from "../../../sdk/catalog.ts";

export type Pastable = { readonly comp: Comp; readonly report?: ImportReport } | { readonly paths: readonly string[] };

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function pathIn(line: string): string | undefined {
  if (line.startsWith("file://") && URL.canParse(line)) {
    const { host, pathname } = new URL(line);
    const path = unescaped(pathname).replace(/^\/(?=[A-Za-z]:)/, "");
    return host === "" ? path : `//${host}${path}`;
  }
  const path = withoutFrameRange(line.replace(/^(["'])(.*)\1$/, "$2"));
  const looksLikeFile = /^[^{"][^"]*\.[A-Za-z]\w{1,4}$/.test(path) && !/^\w+:\/\//.test(path);
  return isAbsolute(path) || looksLikeFile ? path : undefined;
}

/** The paths in a text that has one on each line, as file managers copy them. */
export function pathsIn(text: string): string[] | undefined {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const paths = lines.filter((line) => line !== "" && !/^#( |$)/.test(line)).map(pathIn);
  return paths.length > 0 && paths.every((path) => path !== undefined) ? paths : undefined;
}

function readComp(text: string): Pastable | undefined {
  return /^\s*(\{|\/[/*])/.test(text) && text.includes('"bipack"') ? { comp: parseComp(text) } : undefined;
}

function readNuke(text: string, catalog: Catalog): Pastable | undefined {
  if (!isNukeText(text)) return undefined;
  const { comp, ...report } = importNuke(text, catalog);
  return { comp, report };
}

function readPaths(text: string): Pastable | undefined {
  const paths = pathsIn(text);
  return paths && { paths };
}

/** One for each kind of text that can be pasted. Each passes over other kinds, and throws if its own is damaged. */
const READERS: readonly ((text: string, catalog: Catalog) => Pastable | undefined)[] = [readComp, readNuke, readPaths];

export function readText(text: string, catalog: Catalog): Pastable | undefined {
  for (const read of READERS) {
    const found = read(text, catalog);
    if (found) return found;
  }
  return undefined;
}
