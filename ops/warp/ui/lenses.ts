import { type Matrix, matrices } from "bipack/sdk";
import { frameOf, inputOf, knobValue, type Projection, useComp, useMotion } from "bipack/ui";
import type { Lenses } from "./form.ts";

/** Null if nothing is wired there, and undefined until the motion has arrived. */
function usePort(node: string, port: string, knob: string): Matrix | null | undefined {
  const source = useComp(() => inputOf(node, port));
  const reference = useComp(() => knobValue(node, knob));
  const frame = useComp(() => frameOf(node));
  const matrix = useMotion(source, typeof reference === "number" ? reference : undefined, frame);
  return source === undefined ? null : matrix;
}

/** Undefined until the motions have arrived. */
export function useLenses(node: string, projection: Projection): Lenses | undefined {
  const source = usePort(node, "motion", "reference_frame");
  const target = usePort(node, "target_motion", "target_reference_frame");
  if (source === undefined || target === undefined) return undefined;
  return {
    source: projection.through(source ?? matrices.identity),
    target: projection.through(target ?? source ?? matrices.identity),
  };
}
