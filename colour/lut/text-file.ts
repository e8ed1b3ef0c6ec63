import { readFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { FileError, type Files, type Log } from "bipack/sdk";

/** Why a text cannot be used. The loader adds the file's name. */
export class Malformed extends Error {}

const LARGEST_FILE_MB = 256;
const FILES_KEPT = 32;
export const MOST_WARNINGS = 5;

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

/** `files.identify` has already refused whatever is not an ordinary file. */
export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new Malformed(`cannot be read: ${cause}`) : error;
  }
}

export function textOf(bytes: Uint8Array): string {
  // DOS programs end a file with Ctrl-Z.
  const text = decode(bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes);
  if (text.includes("\0")) throw new Malformed("it is not a text file");
  if (text.trim() === "") throw new Malformed("it is empty");
  return text;
}

/** Tells of something that a text states and that is not followed. The loader adds the file's name. */
export type Warn = (message: string) => void;

export type Parser<T> = (text: string, warn: Warn, path: string) => T;

/** A file's path, or a file from an archive. The same `bytes` are parsed only once. */
export type Source = string | { readonly path: string; readonly bytes: Uint8Array };

export const pathOf = (source: Source): string => (typeof source === "string" ? source : source.path);

type Loader<T> = (source: Source, files: Files, log: Log) => T;

interface Loaded<T> {
  readonly parsed: T;
  readonly warnings: readonly string[];
}

/**
 * Gives a function that makes a node depend on a file, and parses each state of the file once.
 * `parserFor` may refuse a file by its name, before it is read.
 */
export function loaderOf<T>(parserFor: (path: string) => Parser<T>): Loader<T> {
  const recent = new Map<string, Loaded<T> & { readonly stamp: string }>();
  const unpacked = new WeakMap<Uint8Array, Loaded<T>>();

  function parseFile(path: string, size: number, read: (path: string) => Uint8Array): Loaded<T> {
    try {
      const parse = parserFor(path);
      if (size > LARGEST_FILE_MB * 2 ** 20) throw new Malformed(`it is larger than ${LARGEST_FILE_MB} MB, the limit`);
      const warnings: string[] = [];
      const parsed = parse(textOf(read(path)), (message) => void warnings.push(message), path);
      return { parsed, warnings: warnings.slice(0, MOST_WARNINGS) };
    } catch (error) {
      throw error instanceof Malformed ? new FileError(path, error.message) : error;
    }
  }

  function fromDisk(path: string, files: Files): Loaded<T> {
    const identity = files.identify(path);
    if (!identity) throw new FileError(path, "there is no such file");
    const { size, stamp } = identity;
    const known = recent.get(path);
    const loaded = known?.stamp === stamp ? known : { ...parseFile(path, size, readBytes), stamp };
    recent.delete(path);
    recent.set(path, loaded);
    if (recent.size > FILES_KEPT) recent.delete(recent.keys().next().value!);
    return loaded;
  }

  function fromArchive(path: string, bytes: Uint8Array): Loaded<T> {
    const loaded = unpacked.get(bytes) ?? parseFile(path, bytes.length, () => bytes);
    unpacked.set(bytes, loaded);
    return loaded;
  }

  return (source, files, log) => {
    const loaded = typeof source === "string" ? fromDisk(source, files) : fromArchive(source.path, source.bytes);
    for (const warning of loaded.warnings) log.warn(`${pathOf(source)}: ${warning}`);
    return loaded.parsed;
  };
}
