// An .ocioz is a zip of a config and its LUTs. Here it looks like a folder, as in show.ocioz/luts/grade.cube.

import { createRequire } from "node:module";
import { posix, relative } from "node:path";
import { crc32 } from "node:zlib";
import { FileError, type FileIdentity } from "bipack/sdk";
import type * as Fflate from "fflate";
import { quoted } from "../lut/lines.ts";
import { Malformed, readBytes, type Source } from "../lut/text-file.ts";

const LARGEST_ARCHIVE_MB = 256;
const LARGEST_UNPACKED_MB = 256;
const MOST_ENTRIES = 10_000;
const ARCHIVES_KEPT = 2;
const DIRECTORY_HEADER = 0x02014b50;
const CHECKSUM_OFFSET = 16;

interface Archive {
  readonly stamp: string;
  readonly bytes: Uint8Array;
  readonly entries: ReadonlyMap<string, Fflate.UnzipFileInfo>;
  /** A file's bytes stay the same object, so that it is parsed once. */
  readonly unpacked: Map<Fflate.UnzipFileInfo, Uint8Array>;
}

const recent = new Map<string, Archive>();

/** An archive may be made on one system and read on another, so letter case and the kind of slash do not count. */
const keyOf = (name: string): string => posix.normalize(name.replaceAll("\\", "/")).toLowerCase();

/** The library is loaded on first use. It unpacks no more of a file than the size that the archive states. */
function unzip(bytes: Uint8Array, filter: Fflate.UnzipFileFilter): Uint8Array[] {
  const { unzipSync }: typeof Fflate = createRequire(import.meta.url)("fflate");
  try {
    return Object.values(unzipSync(bytes, { filter }));
  } catch (error) {
    throw error instanceof Malformed ? error : new Malformed(`the archive is damaged: ${(error as Error).message}`);
  }
}

function namingFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Malformed ? new FileError(path, error.message) : error;
  }
}

function readArchive(path: string, { size, stamp }: FileIdentity): Archive {
  if (size > LARGEST_ARCHIVE_MB * 2 ** 20) throw new Malformed(`it is larger than ${LARGEST_ARCHIVE_MB} MB, the limit`);
  const bytes = readBytes(path);
  const listed: Fflate.UnzipFileInfo[] = [];
  unzip(bytes, (entry) => {
    if (listed.push(entry) > MOST_ENTRIES) throw new Malformed(`it holds over ${MOST_ENTRIES} files, the limit`);
    return false;
  });
  const entries = new Map(listed.map((entry) => [keyOf(entry.name), entry]));
  const twice = listed.find((entry) => entries.get(keyOf(entry.name)) !== entry);
  if (twice) throw new Malformed(`it holds two files named ${quoted(twice.name)}`);
  return { stamp, bytes, entries, unpacked: new Map() };
}

/** The library checks no checksum, so this looks for a header in the archive's directory that states the file's. */
function isIntact(file: Uint8Array, { buffer, byteOffset, length }: Uint8Array): boolean {
  const [archive, checksum] = [Buffer.from(buffer, byteOffset, length), Buffer.alloc(4)];
  checksum.writeUInt32LE(crc32(file));
  for (let at = archive.lastIndexOf(checksum); at >= CHECKSUM_OFFSET; at = archive.lastIndexOf(checksum, at - 1))
    if (archive.readUInt32LE(at - CHECKSUM_OFFSET) === DIRECTORY_HEADER) return true;
  return false;
}

function unpack({ bytes, unpacked }: Archive, entry: Fflate.UnzipFileInfo): Uint8Array {
  const largest = LARGEST_UNPACKED_MB * 2 ** 20;
  if (entry.originalSize > largest) throw new Malformed(`it is larger than ${LARGEST_UNPACKED_MB} MB, the limit`);
  if ([...unpacked.values()].reduce((sum, each) => sum + each.length, entry.originalSize) > largest) unpacked.clear();
  const [file] = unzip(bytes, ({ name }) => name === entry.name);
  if (!file || !isIntact(file, bytes)) throw new Malformed("it is damaged in the archive: its checksum is wrong");
  unpacked.set(entry, file);
  return file;
}

/** Gives a function that finds a file by its path. A file is unpacked only when its bytes are asked for. */
export function openArchive(path: string, identity: FileIdentity): (file: string) => Source | undefined {
  const known = recent.get(path);
  const archive = known?.stamp === identity.stamp ? known : namingFile(path, () => readArchive(path, identity));
  recent.delete(path);
  recent.set(path, archive);
  if (recent.size > ARCHIVES_KEPT) recent.delete(recent.keys().next().value!);
  return (file) => {
    const entry = archive.entries.get(keyOf(relative(path, file)));
    return (
      entry && {
        path: file,
        get bytes() {
          return archive.unpacked.get(entry) ?? namingFile(file, () => unpack(archive, entry));
        },
      }
    );
  };
}
