import { folderOf, nameOf, resolvePath } from "./spelling.ts";

const partsOf = (path: string): string[] => path.split(/[/\\]/);

/**
 * Where else `lost` may be, now that `was` has turned up at `now`, the likeliest first. Footage tends to move as a
 * tree, so each folder above `was` is taken to have become the one as far above `now`. Last comes the folder of `now`.
 */
export function likelyPlaces(lost: string, was: string, now: string): string[] {
  const [parts, old, found] = [partsOf(lost), partsOf(was), partsOf(now)];
  const places: string[] = [];
  for (let up = 1; up < Math.min(old.length, found.length); up++) {
    const folder = old.slice(0, -up);
    const isInside = parts.length > folder.length && folder.every((part, at) => part === parts[at]);
    if (isInside) places.push([...found.slice(0, -up), ...parts.slice(folder.length)].join("/"));
  }
  return [...new Set([...places, resolvePath(folderOf(now), nameOf(lost))])];
}
