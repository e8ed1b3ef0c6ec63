import { type Box, boxes } from "bipack/sdk";
import { coverageOf } from "./cover.ts";
import type { Easel } from "./easel.ts";
import { loops } from "./loops.ts";
import type { Mark } from "./mark.ts";
import type { Pieces, Sheet } from "./scratch.ts";

/** Dabs lie a pixel apart, or this many to the radius if that is fewer. */
const DABS_IN_A_RADIUS = 6;
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;
/** A path along the edges of pixels must not be rounded now up and now down. */
const NUDGE = 1e-3;

/** A dab is a little wider than the brush, so that the dabs leave no gap at the stroke's edge. */
export const dabRadiusOf = (radius: number): number => radius * (1 + 1 / DABS_IN_A_RADIUS) + 1.5;

interface Dab {
  /** The pixel at its middle. */
  readonly x: number;
  readonly y: number;
  /** The share of what the brush carried at the dab before that it still does. */
  readonly kept: number;
}

/** The dabs along a mark's path that lie within `window`. */
function dabsOf({ path, radius, strength }: Mark, window: Box): Dab[] {
  const spacing = Math.max(1, radius / DABS_IN_A_RADIUS);
  const dabs: Dab[] = [];
  let [passed, next, last] = [0, 0, 0];
  for (let at = 0; at + 4 < path.length; at += 4) {
    const [x, y] = [path[at]! + NUDGE, path[at + 1]! + NUDGE];
    const [dx, dy] = [path[at + 4]! - path[at]!, path[at + 5]! - path[at + 1]!];
    const length = Math.hypot(dx, dy);
    // Only the part of the segment that crosses the window is walked.
    const across = [(window[0] - x) / dx, (window[2] - x) / dx];
    const up = [(window[1] - y) / dy, (window[3] - y) / dy];
    const enters = length * Math.max(0, Math.min(...across), Math.min(...up));
    const leaves = length * Math.min(1, Math.max(...across), Math.max(...up));
    if (length > 0 && enters <= leaves) next = Math.max(next, passed + enters);
    while (length > 0 && enters <= leaves && next <= passed + leaves) {
      const share = (next - passed) / length;
      const kept = dabs.length === 0 ? 0 : Math.min(1, strength) ** ((next - last) / (2 * radius));
      dabs.push({ x: Math.floor(x + share * dx), y: Math.floor(y + share * dy), kept });
      last = next;
      // Even steps of several pixels would repeat each detail as a row of ghosts.
      next += 1 + (spacing - 1) * (0.5 + ((dabs.length * GOLDEN_SHARE) % 1));
    }
    passed += length;
  }
  return dabs;
}

/**
 * Fills these pieces of `result`, which are all of the mark's, with the canvas as the brush drags it. Each pixel is a
 * mean of what the brush carried over it. Dabs lie on whole pixels, so dragging adds no blur across the stroke.
 */
export function smearInto(result: Sheet, pieces: Pieces, mark: Mark, easel: Easel): void {
  const { canvas, scratch } = easel;
  const radius = dabRadiusOf(mark.radius);
  const [across, up] = [Math.ceil(radius * mark.tip.reach[0]), Math.ceil(radius * mark.tip.reach[1])];
  const brush = scratch.pieces([[-across, -up, across + 1, up + 1]]);
  const weights = coverageOf(
    { path: Float32Array.of(0.5, 0.5, radius - 0.5, 1), hardness: 0, tip: mark.tip },
    brush,
    easel,
  );
  const carried = scratch.sheet(weights.box, 2 * canvas.count);
  const totals = scratch.sheet(result.box, canvas.count);
  loops().clear(carried.at, brush.at);
  for (const sheet of [result, totals]) loops().clear(sheet.at, pieces.at);
  for (const { x, y, kept } of dabsOf(mark, boxes.grow(mark.box, across, up))) {
    loops().dab(result.at, totals.at, canvas.at, weights.at, carried.at, x, y, kept);
    easel.checkCancelled();
  }
  loops().divide(result.at, pieces.at, totals.at, canvas.at);
}
