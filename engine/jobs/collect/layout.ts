import { dirname, isAbsolute, relative, sep } from "node:path";

/** Where a file goes in a collection: a relative path, with the slashes that every system reads. */
export type Layout = (file: string) => string;

export function inside(folder: string, file: string): string[] | undefined {
  const path = relative(folder, file);
  return isAbsolute(path) || path.split(sep)[0] === ".." ? undefined : path.split(sep);
}

function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0] ?? sep);
  while (dirname(folder) !== folder && !files.every((file) => inside(folder, file))) folder = dirname(folder);
  return folder;
}

/** `C:` would be taken for a drive, and `~` for the home folder. */
const spelt = (parts: readonly string[]): string =>
  parts.map((part) => part.replace(/^([A-Za-z]):$/, "$1").replace(/^~$/, "_~")).join("/");

/** A name for a new folder beside the comp. */
function freeName(wanted: string, files: readonly string[], compFolder: string): string {
  const taken = new Set(files.map((file) => inside(compFolder, file)?.[0]?.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  return name;
}

function under(top: string, files: readonly string[]): Layout {
  const root = commonFolder(files);
  return (file) => spelt([top, ...(inside(root, file) ?? file.split(sep).filter(Boolean))]);
}

/**
 * What lies below the comp keeps its place, and the rest goes under `files`, in its own folders. So no two files meet,
 * and those that name each other, as footage does its manifest, still can.
 */
export function layoutOf(files: readonly string[], compFolder: string): Layout {
  const outside = files.filter((file) => !inside(compFolder, file));
  const apart = under(freeName("files", files, compFolder), outside);
  return (file) => (inside(compFolder, file) ? spelt(inside(compFolder, file)!) : apart(file));
}

/** A config finds its LUTs from its own folder, so unless all of them lie below the comp, all go under `ocio`. */
export function configLayoutOf(ofConfig: readonly string[], others: readonly string[], compFolder: string): Layout {
  if (ofConfig.every((file) => inside(compFolder, file))) return layoutOf(ofConfig, compFolder);
  return under(freeName("ocio", others, compFolder), ofConfig);
}
