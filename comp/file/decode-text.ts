import { Fault } from "../problems/place.ts";

/** JSON starts with an ASCII character, so its zero byte gives away UTF-16 that has no byte-order mark. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new Fault("this is not UTF-8 text. Save it as UTF-8");
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

/** `line 3, column 14`, counted from 1. */
export function positionIn(text: string, offset: number): string {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  let start = 0;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) [line, start] = [line + 1, lineEnd.lastIndex];
  return `line ${line}, column ${offset - start + 1}`;
}

/** A file's text, without its byte-order mark. Bytes that spell no character are a fault, never a wrong name. */
export function decodeText(source: string | Uint8Array): string {
  if (typeof source === "string") return source.replace(/^\ufeff+/, "");
  const encoding = encodingOf(source);
  try {
    return decodeText(new TextDecoder(encoding, { fatal: true }).decode(source));
  } catch {
    const damaged = new TextDecoder(encoding).decode(source);
    const position = positionIn(damaged, damaged.indexOf("\ufffd"));
    throw new Fault(`${position}: this is not valid ${encoding.toUpperCase()} text. Save it as UTF-8`);
  }
}
