import { sharpDecoder } from "../sharp/decoder.ts";

const UTF16_MARKS: Readonly<Record<string, string>> = { "255,254": "utf-16le", "254,255": "utf-16be" };

const encodingOf = (file: Uint8Array): string | undefined => UTF16_MARKS[file.subarray(0, 2).join()];

/** What may come before the root element: a declaration, a document type or a comment. */
const SVG_START = /^\s*(<(\w+:)?svg[\s>]|<[?!].*<(\w+:)?svg[\s>]|<!DOCTYPE\s+svg)/s;

/** libvips knows an SVG only in UTF-8, and only with nothing before its declaration. */
function asUtf8(file: Buffer): Buffer {
  const encoding = encodingOf(file);
  if (!encoding) return file.subarray(Math.max(0, file.indexOf("<")));
  const text = new TextDecoder(encoding).decode(file).trimStart();
  return Buffer.from(text.replace(/^<\?xml[^>]*>/, ""));
}

export const svgDecoder = sharpDecoder({
  name: "SVG",
  recognises: (start) => SVG_START.test(new TextDecoder(encodingOf(start)).decode(start)),
  prepare: asUtf8,
});
