// Paths are the server's, so they may have either kind of slash.

import { sequence } from "../../sdk/sequence.ts";

const nameStart = (path: string): number => Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;

export const nameOf = (path: string): string => path.slice(nameStart(path));

export const isAbsolute = (path: string): boolean => /^([/\\]|[A-Za-z]:[/\\])/.test(path);

export function folderOf(path: string): string {
  const folder = path.slice(0, nameStart(path));
  return /^([A-Za-z]:)?[/\\]$/.test(folder) ? folder : folder.slice(0, -1);
}

/** An absolute `path` comes back as it is. */
export function resolvePath(folder: string, path: string): string {
  if (isAbsolute(path)) return path;
  const slash = folder.startsWith("/") || !folder.includes("\\") ? "/" : "\\";
  return /[/\\]$/.test(folder) ? folder + path : folder + slash + path;
}

/** Relative to `folder` if it lies inside it, with the slashes that every system reads. */
export function shortenPath(folder: string, path: string): string {
  const prefix = resolvePath(folder, "");
  if (!path.startsWith(prefix)) return path;
  const inside = path.slice(prefix.length);
  return prefix.endsWith("\\") ? inside.replaceAll("\\", "/") : inside;
}

/** Takes out each `.`, and each `..` with the folder before it, unless a variable stands for that folder. */
export function tidyPath(path: string): string {
  const [root = ""] = /^([A-Za-z]:)?[/\\]+/.exec(path) ?? [];
  const parts = path.slice(root.length).split(/[/\\]/);
  if (!parts.some((part) => part === "." || part === "..")) return path;
  const kept: string[] = [];
  for (const part of parts.filter((each) => each !== ".")) {
    const before = kept.at(-1);
    if (part === ".." && before && before !== ".." && !before.includes("${")) kept.pop();
    else kept.push(part);
  }
  return root + kept.join("/");
}

export const startsAtHome = (path: string): boolean => /^~($|[/\\])/.test(path);

/** Without the frames that Nuke puts after a sequence's name, as in `plate.####.exr 1001-1048`. */
export function withoutFrameRange(path: string): string {
  const bare = path.replace(/ -?\d+--?\d+$/, "");
  return sequence.isPattern(bare) ? bare : path;
}
