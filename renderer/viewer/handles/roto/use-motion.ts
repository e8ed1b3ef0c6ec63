import { useLayoutEffect, useMemo } from "react";
import { nodeAt, own } from "../../../../comp/document.ts";
import { isNumber } from "../../../../comp/json.ts";
import { type Matrix, matrices } from "../../../../sdk/imaging/matrix.ts";
import { knobValue, useComp, useDerived, useSession } from "../../../store/index.ts";
import { useLatest } from "../../probe/use-latest.ts";
import type { HandleOf } from "../kind.ts";
import { setRoto } from "./state.ts";

type Frames = readonly { readonly frame: number; readonly matrix: Matrix }[];

/** As the op reads a `bipack.Motion`: blended between its frames, and held beyond them. */
function matrixAt(frames: Frames, frame: number): Matrix {
  const before = frames.findLast((each) => each.frame <= frame) ?? frames[0]!;
  const after = frames.find((each) => each.frame >= frame) ?? before;
  const share = after === before ? 0 : (frame - before.frame) / (after.frame - before.frame);
  return before.matrix.map((value, at) => value + share * (after.matrix[at]! - value)) as unknown as Matrix;
}

/** Keeps the node's `matrix` up with the playhead. It is null until a motion that is wired has arrived. */
export function useMotion(node: string, { reference }: HandleOf<"shapes">): void {
  const wired = useComp((comp) => own(nodeAt(comp, node)?.inputs, "motion"));
  const source = wired ? node.slice(0, node.lastIndexOf(".") + 1) + wired : undefined;
  const { params, reply } = useLatest("data", source ? { node: source, type: "bipack.Motion" } : undefined);
  const frame = useSession((session) => session.frame);
  const from = useDerived(() => (reference ? knobValue(node, reference) : null));
  const isAnswered = params?.node === source;

  const matrix = useMemo(() => {
    if (source && !isAnswered) return null;
    const frames = source ? (reply as { frames: Frames } | null | undefined)?.frames : undefined;
    const toRest = frames?.[0] && matrices.invert(matrixAt(frames, isNumber(from) ? from : frames[0].frame));
    return toRest ? matrices.chain(toRest, matrixAt(frames, frame)) : matrices.identity;
  }, [source, isAnswered, reply, from, frame]);
  useLayoutEffect(() => setRoto(node, { matrix }), [node, matrix]);
}
