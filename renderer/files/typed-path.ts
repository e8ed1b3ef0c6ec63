import { resolvePath, startsAtHome, withoutFrameRange } from "../../comp/paths/spelling.ts";

function fromUrl(url: string): string {
  const path = url.replace(/^file:\/\/(localhost)?/, "").replace(/^\/(?=[A-Za-z]:)/, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** A path as people type and paste it: quoted, as a URL, from `~`, relative, or with Nuke's frame range after it. */
export function readTypedPath(text: string, folder: string, home: string): string {
  let path = text.trim().replace(/^(["'])(.*)\1$/, "$2");
  if (path.startsWith("file://")) path = fromUrl(path);
  path = withoutFrameRange(path);
  if (path.startsWith("${")) return path;
  return startsAtHome(path) ? resolvePath(home, path.slice(2)) : resolvePath(folder, path);
}
