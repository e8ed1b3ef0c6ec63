/** Each pair is the start of a path as a comp spells it, and the folder that it means on this machine. */
export type PathMap = readonly (readonly [from: string, to: string])[];

/** It has a drive or a server. */
export const isWindowsPath = (path: string): boolean => /^([A-Za-z]:($|[/\\])|[/\\]{2})/.test(path);

const plainly = (path: string): string => path.replaceAll("\\", "/").replace(/(?<!\/)\/+$/, "");

/**
 * The path with `to` in place of the folder `from`, or undefined if it does not start there. Only whole names match.
 * Either slash will do, and on a Windows drive or server so will either letter case.
 */
export function replaceStart(path: string, from: string, to: string): string | undefined {
  const fold = (text: string): string => (isWindowsPath(from) ? text.toLowerCase() : text);
  const [whole, start] = [path.replaceAll("\\", "/"), plainly(from)];
  const rest = whole.slice(start.length);
  if (fold(whole.slice(0, start.length)) !== fold(start) || !/^($|\/)/.test(rest)) return undefined;
  return rest === "" ? to : to.replace(/(?<![/\\])[/\\]+$/, "") + rest;
}

/** The longest start that matches wins, and its result is not mapped again. */
export function mapPath(path: string, map: PathMap = []): string {
  for (const [from, to] of map.toSorted(([a], [b]) => b.length - a.length)) {
    const mapped = replaceStart(path, from, to);
    if (mapped !== undefined) return mapped;
  }
  return path;
}

/** A path of this machine, spelt with the same mapped start as `like`, if that has one and the path lies there. */
export function speltLike(path: string, like: string, map: PathMap = []): string {
  const used = map.filter(([from]) => replaceStart(like, from, "") !== undefined);
  return mapPath(
    path,
    used.map(([from, to]) => [to, from]),
  );
}
