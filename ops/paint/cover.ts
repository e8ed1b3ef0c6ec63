import { boxes } from "bipack/sdk";
import type { Easel } from "./easel.ts";
import { loops } from "./loops.ts";
import type { Mark } from "./mark.ts";
import type { Pieces, Sheet } from "./scratch.ts";

/** So that a huge stroke can be cancelled. */
const SEGMENTS_AT_ONCE = 64;

/** How much of each pixel in these pieces a mark lays down. */
export function coverageOf(
  { path, hardness, tip }: Pick<Mark, "path" | "hardness" | "tip">,
  pieces: Pieces,
  { scratch, checkCancelled }: Easel,
): Sheet {
  const coverage = scratch.sheet(pieces.boxes.reduce(boxes.union), 1);
  const points = scratch.putFloats(path);
  const shape = scratch.putFloats(tip.toRound.concat(tip.reach));
  const segments = Math.max(1, path.length / 4 - 1);
  loops().clear(coverage.at, pieces.at);
  for (let from = 0; from < segments; from += SEGMENTS_AT_ONCE) {
    const to = Math.min(segments, from + SEGMENTS_AT_ONCE);
    loops().addCoverage(coverage.at, pieces.at, points, path.length / 4, from, to, hardness, shape);
    checkCancelled();
  }
  return coverage;
}
