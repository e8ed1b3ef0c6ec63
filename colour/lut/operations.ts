import { clampOperation } from "../operations/clamp.ts";
import { defineOperation, type Operation, type Operations, undoEachOther } from "../operations/operation.ts";
import { type Interpolation, keepingHue, throughCube, throughCurves, throughHalfCurves } from "./apply.ts";
import { type InverseCube, inverseCube, throughInverseCube } from "./inverse-cube.ts";
import { type InverseCurves, inverseCurves, inverseHalfCurves, throughInverseCurves } from "./inverse-curves.ts";
import type { Cube, Curves, HalfCurves, Range } from "./lut.ts";

/** A table and its inverse leave only a clamp. Where the channels' limits differ, both are kept. */
function clampTo([first, ...others]: readonly Range[]): Operations | undefined {
  const { low, high } = first!;
  return others.every((other) => other.low === low && other.high === high)
    ? [clampOperation({ low, high })]
    : undefined;
}

function joinCurves(first: Operation<Curves>, second: Operation<Curves>): Operations | undefined {
  if (!undoEachOther(first, second) || first.params.keepsHue) return undefined;
  return clampTo(inverseCurves(first.params).channels.map((each) => (first.isInverse ? each.outputs : each.inputs)));
}

export const curvesOperation = defineOperation<Curves, Curves, InverseCurves>("1D LUT", {
  forward: keepingHue(throughCurves),
  inverse: keepingHue(throughInverseCurves),
  prepareInverse: inverseCurves,
  join: joinCurves,
});

export const halfCurvesOperation = defineOperation<HalfCurves, HalfCurves, InverseCurves>("half-domain 1D LUT", {
  forward: keepingHue(throughHalfCurves),
  inverse: keepingHue(throughInverseCurves),
  prepareInverse: inverseHalfCurves,
});

interface CubeParams {
  readonly cube: Cube;
  /** Absent if the file leaves it to whoever uses the file. */
  readonly interpolation?: Interpolation | undefined;
}

const CUBE = "3D LUT";

export const cubeOperation = defineOperation<CubeParams, CubeParams, InverseCube>(CUBE, {
  forward: (rgb, { cube, interpolation = "linear" }) => throughCube(rgb, cube, interpolation),
  inverse: throughInverseCube,
  prepareInverse: ({ cube }) => inverseCube(cube),
  join: (first, second) =>
    undoEachOther(first, second)
      ? clampTo(first.isInverse ? [{ low: 0, high: 1 }] : first.params.cube.axes)
      : undefined,
});

const interpolated = { linear: new WeakMap<Operation, Operation>(), tetrahedral: new WeakMap<Operation, Operation>() };

/** Gives a 3D table this interpolation, unless it has one. The result is kept, so that it is prepared only once. */
export function withInterpolation(operation: Operation, interpolation: Interpolation): Operation {
  const params = operation.params as CubeParams;
  if (operation.kind !== CUBE || params.interpolation) return operation;
  const known = interpolated[interpolation];
  if (!known.has(operation)) known.set(operation, { ...operation, params: { ...params, interpolation } });
  return known.get(operation)!;
}
