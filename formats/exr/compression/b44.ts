import type { Block, Plane } from "../block.ts";
import type { Span, Workspace } from "../workspace.ts";
import { badPixels, type Compression } from "./compression.ts";
import { halfCurve } from "./curve.ts";

const SQUARE_BYTES = 32;

/** Halves are packed on a scale that is nearly a logarithm, so perceptual ones were first raised as exp(value / 8). */
const toPerceptual = halfCurve((value) => (value >= 0 && value < Infinity ? 8 * Math.log(value) : 0));

/** The channels follow one another. Only halves are packed. */
function unpack(block: Block, packed: Span, workspace: Workspace): Plane[] {
  const end = packed.at + packed.size;
  let next = packed.at;
  let curve: number | undefined;
  const planes = block.patches.map(({ channel, columns, rows, rowBytes, wanted }): Plane => {
    if (channel.type !== "half") {
      const at = next;
      next += rows * rowBytes;
      if (next > end) throw badPixels();
      return { at, stride: rowBytes };
    }
    const across = Math.ceil(columns / 4);
    const down = Math.ceil(rows / 4);
    const at = wanted ? workspace.take(across * down * SQUARE_BYTES) : 0;
    next = workspace.simd.unpackSquares(next, end, across, down, at);
    if (next === 0) throw badPixels();
    if (wanted && channel.perceptual) {
      curve ??= toPerceptual(workspace);
      workspace.simd.lookUpWords(at, across * down * 16, curve);
    }
    return { at, stride: across * 8 };
  });
  if (next !== end) throw badPixels();
  return planes;
}

export const b44: Compression = { name: "b44", rows: 32, bestRatio: SQUARE_BYTES / 3 + 1, unpack };

export const b44a: Compression = { ...b44, name: "b44a" };
