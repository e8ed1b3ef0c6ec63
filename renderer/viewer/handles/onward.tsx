// A node's handles lie in its own pixels. These put them where the transforms below it have taken those pixels.

import { type ReactNode, useLayoutEffect, useMemo } from "react";
import { type Matrix, matrices } from "../../../sdk/imaging/matrix.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { useDerived } from "../../store/index.ts";
import { Projection } from "../camera.ts";
import { followNodes, useLandings } from "../feed/landings.ts";
import { getProjection } from "../projection.ts";
import { moveBy } from "./motion.ts";

/** Null until the engine has said where the node's pixels land. */
const onwardMatrix = (node: string): Matrix | null => useLandings.getState().get(node) ?? null;

class MovedProjection extends Projection {
  override readonly hasPerspective: boolean;

  constructor(
    { viewport, format, camera }: Projection,
    private readonly matrix: Matrix,
    private readonly inverse: Matrix,
  ) {
    super(viewport, format, camera);
    this.hasPerspective = matrix[6] !== 0 || matrix[7] !== 0;
  }

  override toScreen(place: XY): XY {
    return super.toScreen(moveBy(this.matrix, place));
  }

  override toImage(place: XY): XY {
    return moveBy(this.inverse, super.toImage(place));
  }
}

/** A picture that has been flattened cannot be pointed at, so its handles stay in their own pixels. */
function after(matrix: Matrix | null, projection: Projection): Projection {
  const inverse = matrix && matrices.invert(matrix);
  return inverse ? new MovedProjection(projection, matrix, inverse) : projection;
}

/** Between a node's own pixels and the screen. */
export const projectionOf = (node: string): Projection => after(onwardMatrix(node), getProjection());

/** Null until it is known. It needs `FollowLandings` to be mounted for the node. */
export function useProjectionOf(node: string, projection: Projection): Projection | null {
  useLandings();
  const matrix = useDerived(() => onwardMatrix(node));
  return useMemo(() => matrix && after(matrix, projection), [matrix, projection]);
}

/** Keeps the landings of these nodes up to date while it is mounted. */
export function FollowLandings({ nodes }: { readonly nodes: readonly string[] }): ReactNode {
  const names = useDerived(() => nodes);
  useLayoutEffect(() => followNodes(names), [names]);
  useLayoutEffect(() => () => followNodes([]), []);
  return null;
}
