import { formatFrames, unionOfFrames } from "../settings/frames.ts";
import type { Problem } from "./problem.ts";

/** One warning of one node. Without `frames`, it holds for every frame of its job. */
export interface Doubt extends Pick<Problem, "message" | "editorMessage" | "remedy"> {
  readonly node: string;
  readonly frames?: readonly number[];
}

interface Gathered {
  readonly first: Doubt;
  readonly frames: Set<number>;
  isAlways: boolean;
}

/** Up to this many warnings that differ only in their numbers are listed one by one. */
const MOST_ALIKE = 3;

const keyOf = (node: string | undefined, message: string): string => `${node} ${message}`;

/** Many warnings that each name a frame of their own, such as a run of missing files, become one. */
function merged(alike: readonly Gathered[]): readonly Gathered[] {
  if (alike.length <= MOST_ALIKE) return alike;
  const frames = new Set(alike.flatMap((each) => [...each.frames]));
  const overlap = frames.size < alike.reduce((sum, each) => sum + each.frames.size, 0);
  if (overlap || alike.some(({ isAlways }) => isAlways)) return alike;
  const { first } = alike[0]!;
  return [{ first: { ...first, message: `${first.message}, and likewise at other frames` }, frames, isAlways: false }];
}

/** Gathers a job's doubts, and gives each once with all the frames that it was raised at. */
export class Doubts {
  private readonly gathered = new Map<string, Gathered>();

  readonly add = (doubt: Doubt): void => {
    const key = keyOf(doubt.node, doubt.message);
    const known = this.gathered.get(key) ?? { first: doubt, frames: new Set(), isAlways: false };
    this.gathered.set(key, known);
    known.isAlways ||= doubt.frames === undefined;
    for (const frame of doubt.frames ?? []) known.frames.add(frame);
  };

  /** Whether this very warning has been gathered, even if it is now listed together with others. */
  has({ node, message }: Problem): boolean {
    return this.gathered.has(keyOf(node, message));
  }

  /** Drops those that were raised at this frame, unless they are `kept`. */
  recheck(frame: number, kept: readonly Problem[]): void {
    const keys = new Set(kept.map(({ node, message }) => keyOf(node, message)));
    for (const [key, { frames }] of this.gathered) if (frames.has(frame) && !keys.has(key)) this.gathered.delete(key);
  }

  /** A warning that holds for all of the `whole` frames names none. */
  problems(whole: readonly number[] = []): Problem[] {
    const groups = new Map<string, Gathered[]>();
    for (const each of this.gathered.values()) {
      const key = keyOf(each.first.node, each.first.message.replace(/-?\d+/g, "#"));
      groups.get(key)?.push(each) ?? groups.set(key, [each]);
    }
    return [...groups.values()].flatMap(merged).map(({ first: { frames: _, ...doubt }, frames, isAlways }): Problem => {
      const isWhole = isAlways || frames.size === 0 || (whole.length > 0 && whole.every((frame) => frames.has(frame)));
      return { severity: "warning", ...doubt, ...(!isWhole && { frames: formatFrames(unionOfFrames(frames)) }) };
    });
  }
}
