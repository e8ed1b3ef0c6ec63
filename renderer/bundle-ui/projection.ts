import { type Matrix, matrices, moveBy } from "../../sdk/imaging/matrix.ts";
import type { XY } from "../../sdk/knobs.ts";
import type { Projection } from "../../sdk/ui/index.ts";
import { projectionOf as projectionOfNode } from "../viewer/mapping/index.tsx";

type Mapping = Omit<Projection, "through">;

function through(base: Mapping, matrix: Matrix): Projection {
  const inverse = matrices.invert(matrix) ?? matrices.identity;
  return forTools({
    ...base,
    toScreen: (place: XY) => base.toScreen(moveBy(matrix, place)),
    toImage: (place: XY) => moveBy(inverse, base.toImage(place)),
    hasPerspective: base.hasPerspective || matrix[6] !== 0 || matrix[7] !== 0,
  });
}

/** Only what "bipack/ui" promises of a projection, with functions that can be passed around. */
export function forTools(from: Mapping): Projection {
  const projection: Projection = {
    toScreen: (place) => from.toScreen(place),
    toImage: (place) => from.toImage(place),
    hasPerspective: from.hasPerspective,
    scale: from.scale,
    viewport: from.viewport,
    through: (matrix) => through(projection, matrix),
  };
  return projection;
}

export const projectionOf = (node: string): Projection => forTools(projectionOfNode(node));
