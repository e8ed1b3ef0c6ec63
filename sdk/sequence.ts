const FRAME_MARK = /#+|%0?(\d*)d|\$F(\d*)(?![A-Za-z])/g;
const MOVIE_NAME = /\.(mov|mp4|m4v|mkv|mxf|avi|webm|mpg|mpeg|mts|m2ts|ogv|wmv)$/i;

const nameStart = (path: string): number => Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;

function pad(frame: number, digits: number): string {
  // As in printf, the sign takes one of the places.
  return frame < 0 ? `-${String(-frame).padStart(digits - 1, "0")}` : String(frame).padStart(digits, "0");
}

/** By its extension. */
const isMovie = (path: string): boolean => MOVIE_NAME.test(path);

/** Where the first frame mark starts in the file's name, or -1. A movie's name is always literal. */
function markIndex(name: string): number {
  return isMovie(name) ? -1 : name.search(FRAME_MARK);
}

/** Whether the file's name holds `####`, `%04d` or `$F4`. */
function isPattern(path: string): boolean {
  return markIndex(path.slice(nameStart(path))) >= 0;
}

/** The path of one frame or, between frames, of the nearest. A path with no frame mark comes back as it is. */
function at(path: string, frame: number): string {
  if (!isPattern(path)) return path;
  const start = nameStart(path);
  const name = path
    .slice(start)
    .replace(FRAME_MARK, (mark: string, printf?: string, houdini?: string) =>
      pad(Math.round(frame), mark.startsWith("#") ? mark.length : Number(printf ?? houdini)),
    );
  return path.slice(0, start) + name;
}

/** The frame for which `pattern` gives exactly the file name of `path`, if there is one. Folders are ignored. */
function frameOf(pattern: string, path: string): number | undefined {
  const patternName = pattern.slice(nameStart(pattern));
  const name = path.slice(nameStart(path));
  const index = markIndex(patternName);
  const digits = index < 0 ? undefined : /^-?\d{1,15}/.exec(name.slice(index))?.[0];
  // Digits that follow the mark may be part of the name, so each shorter reading is tried too.
  for (let length = digits?.length ?? 0; length > 0; length--) {
    const frame = Number(digits?.slice(0, length));
    if (Number.isInteger(frame) && at(patternName, frame) === name) return frame + 0;
  }
  return undefined;
}

/** Numbered files. Only a file's name can hold a frame mark, never its folders. */
export const sequence = { isPattern, isMovie, at, frameOf };
