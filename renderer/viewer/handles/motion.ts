import { useEffect, useState } from "react";
import { type Comp, FORMAT_VERSION, nodeAt } from "../../../comp/document/document.ts";
import { isNumber } from "../../../comp/document/json.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { type Matrix, matrices } from "../../../sdk/imaging/matrix.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { request } from "../../connection/index.ts";
import { getCatalog, getComp, inputImage, knobValue, settingsOf, useDerived, useSession } from "../../store/index.ts";
import { useLatest } from "../probe/use-latest.ts";
import { MOTION_TYPE } from "./movers.ts";

export type Frames = readonly { readonly frame: number; readonly matrix: Matrix }[];

const STILL: Frames = [];

const framesOf = (motion: unknown): Frames => (motion as { frames: Frames } | null | undefined)?.frames ?? STILL;

/** The motion that a node gives. It is undefined until the engine has answered, and empty if there is none. */
export function useFrames(source: string | undefined): Frames | undefined {
  const { params, reply } = useLatest("data", source === undefined ? undefined : { node: source, type: MOTION_TYPE });
  if (source === undefined) return STILL;
  return params?.node === source ? framesOf(reply) : undefined;
}

/** These are stored as they are evaluated. */
const PLAIN_KINDS = ["number", "integer", "boolean", "xy", "box", "color", "choice", "text"];

/** A comp of one frame and one node, whose knobs are fixed at the values that they have at the playhead. */
function frozen(path: string): Comp | undefined {
  const [comp, { frame }] = [getComp(), useSession.getState()];
  const node = nodeAt(comp, path);
  if (!node) return undefined;
  const { op, bundle, version } = node;
  const declared = findOp(getCatalog(), node)?.knobs;
  const knobs = Object.entries(node.knobs ?? {}).flatMap(([name, stored]) => {
    const knob = declared?.[name];
    return !knob || knob.user ? [] : [[name, PLAIN_KINDS.includes(knob.kind) ? knobValue(path, name) : stored]];
  });
  const { width, height, pixelAspect } = inputImage(comp, path)?.format ?? settingsOf(comp).format;
  return {
    bipack: FORMAT_VERSION,
    settings: { first: frame, last: frame, format: [width, height, pixelAspect] },
    nodes: { Mover: { op, bundle, version, knobs: Object.fromEntries(knobs) } },
  };
}

/** The motion that a node derives, at the playhead alone: the whole range would hold up the picture at every edit. */
export function useDerivedFrame(node: string | undefined): Frames | undefined {
  const comp = useDerived(() => (node === undefined ? undefined : frozen(node)));
  const [frames, setFrames] = useState<Frames>();
  useEffect(() => {
    if (!comp) return;
    const controller = new AbortController();
    request("data", { node: "Mover", type: MOTION_TYPE, comp }, { signal: controller.signal }).then(
      (motion) => setFrames(framesOf(motion)),
      // The node's own badge says what went wrong.
      () => controller.signal.aborted || setFrames(STILL),
    );
    return () => controller.abort();
  }, [comp]);
  return frames;
}

/** As an op reads a motion: blended between its frames, and held beyond them. */
export function matrixAt(frames: Frames, frame: number): Matrix {
  const before = frames.findLast((each) => each.frame <= frame) ?? frames[0];
  if (!before) return matrices.identity;
  const after = frames.find((each) => each.frame >= frame) ?? before;
  const share = after === before ? 0 : (frame - before.frame) / (after.frame - before.frame);
  return before.matrix.map((value, at) => value + share * (after.matrix[at]! - value)) as unknown as Matrix;
}

/** How things have moved since the frame `reference` or, if that is no number, since the motion's first. */
export function matrixSince(frames: Frames, reference: unknown, frame: number): Matrix {
  const toRest = matrices.invert(matrixAt(frames, isNumber(reference) ? reference : -Infinity));
  return toRest ? matrices.chain(toRest, matrixAt(frames, frame)) : matrices.identity;
}

export function moveBy(m: Matrix, [x, y]: XY): XY {
  const w = Math.max(m[6] * x + m[7] * y + m[8], 1e-9);
  return [(m[0] * x + m[1] * y + m[2]) / w, (m[3] * x + m[4] * y + m[5]) / w];
}
