import type { ImageReader, WorkTools } from "bipack/sdk";
import type { Leg } from "./leg.ts";

/** What a sweep needs of an execute's context. */
interface Shot extends Pick<WorkTools, "checkCancelled"> {
  readonly frames: { of(numbers: readonly number[]): AsyncIterable<{ frame: number; inputs: { in: ImageReader } }> };
}

/** 1 is forwards, and -1 backwards. */
type Direction = 1 | -1;

async function followTogether(shot: Shot, legs: readonly Leg[], direction: Direction): Promise<void> {
  const visitors = new Map<number, Leg[]>();
  for (const leg of legs) for (const frame of leg.frames) visitors.set(frame, [...(visitors.get(frame) ?? []), leg]);
  const goingAt = (frame: number): Leg[] => visitors.get(frame)!.filter((leg) => !leg.hasStopped);

  let ahead = [...visitors.keys()].sort((a, b) => direction * (a - b));
  while (ahead.length > 0) {
    let done = 0;
    for await (const { frame, inputs } of shot.frames.of(ahead)) {
      await Promise.all(goingAt(frame).map((leg) => leg.visit(frame, inputs.in).then(shot.checkCancelled)));
      // Frames that only lost legs would have reached are never read.
      if (++done < ahead.length && goingAt(ahead[done]!).length === 0) break;
    }
    ahead = ahead.slice(done).filter((frame) => goingAt(frame).length > 0);
  }
}

/** Follows legs that all run in one direction, so that a frame is read once for all of them. Gives them as they ended. */
export async function sweep(shot: Shot, legs: readonly Leg[], direction: Direction): Promise<Leg[]> {
  await followTogether(shot, legs, direction);
  const ended = legs.map((leg) => (leg.missedShortcut ? leg.withoutShortcut() : leg));
  await followTogether(
    shot,
    ended.filter((leg, index) => leg !== legs[index]),
    direction,
  );
  return ended;
}
