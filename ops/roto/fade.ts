import { type Box, boxes, type ShapesMoment } from "bipack/sdk";
import type { Figure } from "./figure.ts";
import { LOCAL_OPERATIONS } from "./operations.ts";

/** A layer that is not fully opaque, by the figures that it holds. */
export type Fade = Omit<ShapesMoment["layers"][number], "name">;

export const fadesOf = ({ layers }: ShapesMoment): Fade[] =>
  layers.flatMap(({ start, end, opacity }) => (opacity === 1 || end <= start ? [] : { start, end, opacity }));

/** The part of `tile` that the figures can change. */
function reachOf(figures: readonly Figure[], tile: Box): Box {
  if (figures.some(({ isInverted, operation }) => isInverted || !LOCAL_OPERATIONS.has(operation))) return tile;
  return figures.reduce((all, { box }) => boxes.union(all, boxes.intersect(box, tile)), boxes.empty);
}

/** Call it before a layer's `figures` are drawn in `plane`. It gives the function that fades them once they are. */
export function startFade(figures: readonly Figure[], opacity: number, plane: Float32Array, tile: Box): () => void {
  const box = reachOf(figures, tile);
  const rows = Array.from({ length: boxes.height(box) }, (_, row) => {
    const start = (box[1] + row - tile[1]) * boxes.width(tile) + box[0] - tile[0];
    return { start, under: plane.slice(start, start + boxes.width(box)) };
  });
  return () => {
    for (const { start, under } of rows) {
      for (let x = 0; x < under.length; x++) {
        const [was, now] = [under[x]!, plane[start + x]!];
        if (now !== was) plane[start + x] = was + (now - was) * opacity;
      }
    }
  };
}
