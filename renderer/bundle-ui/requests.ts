import { useMemo } from "react";
import { decodeData } from "../../comp/data/stored.ts";
import type { Matrix } from "../../sdk/imaging/matrix.ts";
import type { Execution } from "../../sdk/ui/index.ts";
import { execute as startExecuting, useExecutions } from "../properties/panel/jobs.ts";
import { useSession, useSettings } from "../store/index.ts";
import { type Frames, matrixSince } from "../viewer/handles/motion.ts";
import { useLatest } from "../viewer/probe/use-latest.ts";

export function useData<T>(node: string | undefined, type: string, frame?: number): T | null | undefined {
  const { params, reply } = useLatest("data", node === undefined ? undefined : { node, type, frame, encoded: true });
  const value = useMemo(() => decodeData(reply ?? null) as T | null, [reply]);
  if (node === undefined) return null;
  return params?.node === node && params.type === type ? value : undefined;
}

const useMotionFrames = (node: string | undefined, frame?: number): Frames | null | undefined => {
  const motion = useData<{ readonly frames: Frames }>(node, "bipack.Motion", frame);
  return motion ? motion.frames : motion;
};

/** The frames of a motion that hold `time`, if the whole motion, which is over the comp's range, may lack it. */
function useOddTime(node: string | undefined, time: number | undefined): Frames | null | undefined {
  const { first, last } = useSettings();
  const isOdd = time !== undefined && !(Number.isInteger(time) && time >= first && time <= last);
  return useMotionFrames(isOdd ? node : undefined, time);
}

/** The whole motion is fetched, so that an overlay keeps up with playback, when the engine is left to the picture. */
export function useMotion(node: string | undefined, reference?: number, at?: number): Matrix | undefined {
  const frame = useSession((session) => at ?? session.frame);
  const [whole, then, now] = [useMotionFrames(node), useOddTime(node, reference), useOddTime(node, frame)];
  return useMemo(() => {
    if (whole === undefined || then === undefined) return undefined;
    const frames = [whole, then, now].flatMap((some) => some ?? []).sort((a, b) => a.frame - b.frame);
    return matrixSince(frames, reference ?? whole?.[0]?.frame, frame);
  }, [whole, then, now, reference, frame]);
}

export async function execute(node: string, frames?: string): Promise<void> {
  if (!useExecutions.getState().running.has(node)) await startExecuting(node, frames);
}

export const useExecution = (node: string): Execution | undefined => useExecutions(({ running }) => running.get(node));
