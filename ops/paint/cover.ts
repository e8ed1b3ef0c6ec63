import type { Box } from "bipack/sdk";
import { loops } from "./loops.ts";
import type { Mark } from "./mark.ts";
import type { Scratch, Sheet } from "./sheets.ts";

/** Fills these pieces of a sheet's first plane with how much of each pixel a mark lays down. */
export function cover(
  { origin, stride }: Sheet,
  pieces: readonly Box[],
  { path, hardness, tip }: Pick<Mark, "path" | "hardness" | "tip">,
  scratch: Scratch,
  checkCancelled: () => void,
): void {
  const points = scratch.put(path);
  for (const piece of pieces) {
    loops().clear(origin, stride, ...piece);
    loops().addCoverage(origin, stride, ...piece, points, path.length / 4, hardness, ...tip.toRound, ...tip.reach);
    checkCancelled();
  }
}
