import { dirname, isAbsolute, relative, sep } from "node:path";

/** Where a file goes in a collection: a relative path, with the slashes that every system reads. */
export type Layout = (file: string) => string;

function inside(folder: string, file: string): string[] | undefined {
  const path = relative(folder, file);
  return isAbsolute(path) || path.split(sep)[0] === ".." ? undefined : path.split(sep);
}

function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0] ?? sep);
  while (dirname(folder) !== folder && !files.every((file) => inside(folder, file))) folder = dirname(folder);
  return folder;
}

/**
 * What lies below the comp keeps its place, and the rest goes under `files`, in its own folders. So no two files meet,
 * and those that name each other, as footage does its manifest, still can.
 */
export function layoutOf(files: readonly string[], compFolder: string): Layout {
  const taken = new Set(files.map((file) => inside(compFolder, file)?.[0]?.toLowerCase()));
  let top = "files";
  for (let number = 2; taken.has(top); number++) top = `files${number}`;
  const root = commonFolder(files.filter((file) => !inside(compFolder, file)));
  return (file) => {
    const parts = inside(compFolder, file) ?? [top, ...(inside(root, file) ?? file.split(sep).filter(Boolean))];
    // These would be taken for a drive and for the home folder.
    return parts.map((part) => part.replace(/^([A-Za-z]):$/, "$1").replace(/^~$/, "_~")).join("/");
  };
}
