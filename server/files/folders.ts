import type { Dirent, Stats } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { formatFrames } from "../../comp/settings/frames.ts";
import { asFileError } from "../../engine/files/file-errors.ts";
import { sequence } from "../../sdk/sequence.ts";
import type { FolderEntry, Footage, Listing } from "../protocol.ts";
import { type Folded, foldNames } from "./sequences.ts";

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** A folder of plates also holds notes, LUTs and sidecars. */
const looksLikeFootage = (name: string, extensions: readonly string[]): boolean =>
  extensions.includes(extname(name).toLowerCase()) || sequence.isMovie(name);

const statIfPossible = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** The names in a folder, hidden ones aside, with links followed. */
async function contentsOf(folder: string): Promise<{ folders: string[]; files: string[] }> {
  const entries: Dirent[] = await readdir(folder, { withFileTypes: true }).catch((error): never => {
    throw asFileError(error, folder, "cannot be listed");
  });
  const contents = { folders: [] as string[], files: [] as string[] };
  for (const entry of entries.filter(({ name }) => !name.startsWith("."))) {
    const target = entry.isSymbolicLink() ? await statIfPossible(join(folder, entry.name)) : entry;
    if (target?.isDirectory()) contents.folders.push(entry.name);
    else if (target?.isFile()) contents.files.push(entry.name);
  }
  return contents;
}

/** A sequence is dated by its last frame, and has no size: asking for each frame's would be slow on a network. */
async function entryOf(folder: string, { name, members, frames }: Folded): Promise<FolderEntry> {
  const stats = await statIfPossible(join(folder, members.at(-1)!));
  const entry = { name, path: join(folder, name), modified: stats?.mtimeMs };
  return frames
    ? { ...entry, kind: "sequence", frames: formatFrames(frames) }
    : { ...entry, kind: "file", bytes: stats?.size };
}

const sorted = (items: readonly Folded[]): Folded[] => items.toSorted((a, b) => byName(a.name, b.name));

export async function listFolder(path: string, foldSequences: boolean): Promise<Listing> {
  const folder = resolve(path);
  const { folders, files } = await contentsOf(folder);
  const items = foldSequences ? foldNames(files) : files.map((name) => ({ name, members: [name] }));
  return {
    folder,
    parent: dirname(folder) === folder ? null : dirname(folder),
    entries: [
      ...folders.sort(byName).map((name): FolderEntry => ({ kind: "folder", name, path: join(folder, name) })),
      ...(await Promise.all(sorted(items).map((item) => entryOf(folder, item)))),
    ],
  };
}

/** Relative if it lies inside the comp's folder. A comp with no file may yet be saved anywhere. */
function forKnob(path: string, compFile: string | null): string {
  const inside = compFile === null ? path : relative(dirname(compFile), path);
  const isInside = !isAbsolute(inside) && inside.split(sep)[0] !== "..";
  return isInside ? inside.replaceAll(sep, "/") : path;
}

const isFrameOf = (pattern: string, name: string): boolean => sequence.frameOf(pattern, name) !== undefined;

/** One dropped frame stands for its whole sequence, and a folder for all the files in it with these `extensions`. */
export async function foldPaths(
  paths: readonly string[],
  compFile: string | null,
  extensions: readonly string[],
): Promise<Footage[]> {
  const wanted = new Map<string, Set<string> | "all">();
  for (const path of paths.map((each) => resolve(each))) {
    const names = wanted.get(dirname(path)) ?? new Set<string>();
    if ((await statIfPossible(path))?.isDirectory()) wanted.set(path, "all");
    else if (names !== "all") wanted.set(dirname(path), names.add(basename(path)));
  }

  const footage: Footage[] = [];
  for (const [folder, names] of wanted) {
    const { files } = await contentsOf(folder);
    const patterns = names === "all" ? [] : [...names].filter(sequence.isPattern);
    const items = foldNames(files).filter(({ name, members }) =>
      names === "all"
        ? looksLikeFootage(name, extensions)
        : names.has(name) ||
          members.some((member) => names.has(member) || patterns.some((each) => isFrameOf(each, member))),
    );
    for (const { name, frames } of sorted(items)) {
      footage.push({ file: forKnob(join(folder, name), compFile), range: frames && [frames[0]!, frames.at(-1)!] });
    }
  }
  return footage;
}
