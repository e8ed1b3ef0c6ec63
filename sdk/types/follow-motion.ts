import type { Log } from "../context.ts";
import { OpError } from "../errors.ts";
import { type Matrix, matrices } from "../imaging/matrix.ts";
import type { TimedData } from "../timed-data.ts";

/**
 * How a motion has moved since the frame `reference`, by default its first, as a function of time. It warns if the
 * motion has nothing for that frame or for the one being described.
 */
export async function followMotion(
  motion: TimedData<Matrix>,
  reference: number | null,
  { frame, log }: { readonly frame: number; readonly log: Log },
): Promise<(time: number) => Promise<Matrix>> {
  const frames = await motion.frames();
  const [first, last] = [frames[0], frames.at(-1)];
  if (first === undefined) {
    log.warn("its motion has no frames, so nothing moves");
    return async () => matrices.identity;
  }
  const rest = reference ?? first;
  if (!(await motion.covers(frame)) || !(await motion.covers(rest))) {
    const remedy = (await motion.origin(frame)).remedy ?? (await motion.origin(rest)).remedy;
    log.warn(`its motion covers only frames ${first} to ${last}, and is held beyond them`, { remedy });
  }
  const toRest = matrices.invert(await motion.at(rest));
  if (!toRest) throw new OpError(`its motion flattens the picture at frame ${rest}. Set another reference frame`);
  return async (time) => (time === rest ? matrices.identity : matrices.chain(toRest, await motion.at(time)));
}
