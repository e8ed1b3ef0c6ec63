import { SourceMap } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { BundleSource } from "./bundle.ts";

type Code = Pick<BundleSource, "file" | "text">;

/** `importBundle` puts this many lines before a plugin's own. */
const ADDED_LINES = 1;
const INLINE_MAP = "//# sourceMappingURL=data:application/json;base64,";

function sourceMapOf({ text }: Code): SourceMap | undefined {
  const start = text.lastIndexOf(INLINE_MAP);
  if (start < 0) return undefined;
  try {
    return new SourceMap(JSON.parse(Buffer.from(text.slice(start + INLINE_MAP.length), "base64").toString()));
  } catch {
    return undefined;
  }
}

/** A source map names its files by URL, so a space in one is %20. */
function placeOf(source: string, { file }: Code): string {
  try {
    return fileURLToPath(new URL(source, pathToFileURL(file)));
  } catch {
    return source;
  }
}

/** The lines of a stack trace that lie in the bundle, as places in its source where it has a source map. */
export function stackInBundle(stack: string, bundle: Code): string | undefined {
  const prefix = `${encodeURI(bundle.file)}:`;
  const map = sourceMapOf(bundle);
  const lines = stack.split("\n").flatMap((line) => {
    const start = line.indexOf(prefix);
    const match = start < 0 ? null : /^(\d+):(\d+)(.*)/.exec(line.slice(start + prefix.length));
    if (!match) return [];
    const [, rowAsRun, column, rest] = match;
    const row = Number(rowAsRun) - ADDED_LINES;
    const entry = map?.findEntry(row - 1, Number(column) - 1);
    const place =
      entry && "originalSource" in entry
        ? `${placeOf(entry.originalSource, bundle)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
        : `${bundle.file}:${row}:${column}`;
    return [line.slice(0, start) + place + rest];
  });
  return lines.length > 0 ? lines.join("\n") : undefined;
}
