import { FileError, type Files } from "bipack/sdk";
import { readBytes } from "../disk.ts";

/** Why a text cannot be used. The loader adds the file's name. */
export class Malformed extends Error {}

const LARGEST_FILE_MB = 256;
const FILES_KEPT = 32;

/** These formats start with ASCII, so a zero byte gives away UTF-16 that has no byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(encoding === "utf-8" ? "windows-1252" : encoding).decode(bytes);
  }
}

function textOf(bytes: Uint8Array): string {
  // DOS programs end a file with Ctrl-Z.
  const text = decode(bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes);
  if (text.includes("\0")) throw new Malformed("it is not a text file");
  if (text.trim() === "") throw new Malformed("it is empty");
  return text;
}

type Loader<T> = (path: string, files: Files) => T;

/**
 * Gives a function that makes a node depend on a file, and parses each state of the file once.
 * `parserFor` may refuse a file by its name, before it is read.
 */
export function loaderOf<T>(parserFor: (path: string) => (text: string) => T): Loader<T> {
  const recent = new Map<string, { stamp: string; parsed: T }>();

  function parseFile(path: string, size: number): T {
    try {
      const parse = parserFor(path);
      if (size > LARGEST_FILE_MB * 2 ** 20) throw new Malformed(`it is larger than ${LARGEST_FILE_MB} MB, the limit`);
      return parse(textOf(readBytes(path)));
    } catch (error) {
      throw error instanceof Malformed ? new FileError(path, error.message) : error;
    }
  }

  return (path, files) => {
    const identity = files.identify(path);
    if (!identity) throw new FileError(path, "there is no such file");
    const known = recent.get(path);
    const parsed = known?.stamp === identity.stamp ? known.parsed : parseFile(path, identity.size);
    recent.delete(path);
    recent.set(path, { stamp: identity.stamp, parsed });
    if (recent.size > FILES_KEPT) recent.delete(recent.keys().next().value!);
    return parsed;
  };
}
