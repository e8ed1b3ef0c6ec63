import { useLayoutEffect, useMemo } from "react";
import { inputNode, knobValue, useComp, useDerived, useFrame } from "../../../store/index.ts";
import type { HandleOf } from "../kind.ts";
import { matrixSince, useFrames } from "../motion.ts";
import { setRoto } from "./state.ts";

/** Keeps the node's `matrix` up with the playhead. It is null until a motion that is wired has arrived. */
export function useMotion(node: string, { reference }: HandleOf<"shapes">): void {
  const frames = useFrames(useComp((comp) => inputNode(comp, node, "motion")));
  const frame = useFrame();
  const from = useDerived(() => (reference ? knobValue(node, reference) : null));
  const matrix = useMemo(() => (frames ? matrixSince(frames, from, frame) : null), [frames, from, frame]);
  useLayoutEffect(() => setRoto(node, { matrix }), [node, matrix]);
}
