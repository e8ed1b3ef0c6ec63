/** A point may go if that changes no pixel's coverage by more than about this share. */
const TOLERANCE = 0.004;
/** Bounds the work for each point. */
const LONGEST_RUN = 32;

/** Whether the points between two others lie on the line that joins those, with their radii and opacities. */
function isStraight(path: Float32Array, start: number, end: number, hardness: number): boolean {
  const dx = path[end]! - path[start]!;
  const dy = path[end + 1]! - path[start + 1]!;
  const square = dx * dx + dy * dy;
  for (let at = start + 4; at < end; at += 4) {
    const x = path[at]! - path[start]!;
    const y = path[at + 1]! - path[start + 1]!;
    const share = square > 0 ? Math.min(1, Math.max(0, (x * dx + y * dy) / square)) : 0;
    const radius = path[start + 2]! + share * (path[end + 2]! - path[start + 2]!);
    const opacity = path[start + 3]! + share * (path[end + 3]! - path[start + 3]!);
    const moved = Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2) + Math.abs(path[at + 2]! - radius);
    if (moved / Math.max(1, (1 - hardness) * radius) + Math.abs(path[at + 3]! - opacity) > TOLERANCE) return false;
  }
  return true;
}

/** A path without the points that add nothing. Each costs a brush's area to draw, and a slow hand leaves many. */
export function thinned(path: Float32Array, hardness: number): Float32Array {
  const kept = [0];
  for (let end = 8; end < path.length; end += 4) {
    const start = kept.at(-1)!;
    if (end - start > 4 * LONGEST_RUN || !isStraight(path, start, end, hardness)) kept.push(end - 4);
  }
  if (path.length > 4) kept.push(path.length - 4);
  if (4 * kept.length === path.length) return path;
  const fewer = new Float32Array(4 * kept.length);
  for (let at = 0; at < fewer.length; at++) fewer[at] = path[kept[at >> 2]! + (at & 3)]!;
  return fewer;
}
