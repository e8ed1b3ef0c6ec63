import { setTimeout as delay } from "node:timers/promises";
import { everyNode } from "../../comp/groups/paths.ts";
import { Doubts } from "../../comp/problems/doubts.ts";
import type { Problem } from "../../comp/problems/problem.ts";
import { frameRange } from "../../comp/settings/frames.ts";
import { resolveSettings } from "../../comp/settings/settings.ts";
import type { Project } from "../../engine/api.ts";

/** How long the comp and the playhead must rest, in milliseconds, so that no drag or playback is slowed. */
const REST = 400;
/** The work that is lost when the artist goes on, as nodes times frames. */
const BATCH_SIZE = 1000;
/** A longer range is not surveyed, and its doubts show at the current frame alone. */
const LONGEST_RANGE = 2000;

interface Progress {
  readonly project: Project;
  readonly range: readonly number[];
  readonly doubts: Doubts;
  framesDone: number;
}

function rangeOf({ comp }: Project): number[] {
  const { first, last } = resolveSettings(comp);
  return last - first < LONGEST_RANGE ? frameRange(first, last) : [];
}

/** Finds a comp's doubts over its whole range, while the artist rests. Earlier findings stand until it is through. */
export class DoubtSurvey {
  private found: Pick<Progress, "range" | "doubts"> = { range: [], doubts: new Doubts() };
  private progress: Progress | undefined;
  private stop = new AbortController();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly onFound: () => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  pause(): void {
    clearTimeout(this.timer);
    this.stop.abort();
  }

  /** Has the next survey start from the beginning, although the comp is the same. */
  restart(): void {
    this.pause();
    this.progress = undefined;
  }

  /** For another comp. */
  forget(): void {
    this.restart();
    this.found = { range: [], doubts: new Doubts() };
  }

  /** `problems` are those at `frame` now. They show at once which of the earlier findings have been cured. */
  resume(project: Project, frame: number, problems: readonly Problem[]): void {
    this.pause();
    if (this.progress?.project !== project) {
      this.found.doubts.recheck(frame, problems);
      this.progress = { project, range: rangeOf(project), doubts: new Doubts(), framesDone: 0 };
    }
    const { progress } = this;
    if (progress !== this.found) this.timer = setTimeout(() => void this.goOn(progress), REST);
  }

  /** The problems of one frame, with the warnings of all frames in place of its own. */
  widen(problems: readonly Problem[]): Problem[] {
    const { doubts, range } = this.found;
    return [...problems.filter((each) => each.severity === "error" || !doubts.has(each)), ...doubts.problems(range)];
  }

  private async goOn(progress: Progress): Promise<void> {
    this.stop = new AbortController();
    const { signal } = this.stop;
    const framesAtOnce = Math.ceil(BATCH_SIZE / Math.max(1, [...everyNode(progress.project.comp.nodes)].length));
    try {
      for (let worked = 0; progress.framesDone < progress.range.length; ) {
        // It takes half of one core at most.
        await delay(worked, undefined, { signal });
        const start = performance.now();
        const frames = progress.range.slice(progress.framesDone, progress.framesDone + framesAtOnce);
        await progress.project.survey({ frames, signal, onDoubt: progress.doubts.add });
        signal.throwIfAborted();
        progress.framesDone += frames.length;
        worked = performance.now() - start;
      }
      this.found = progress;
      this.onFound();
    } catch (error) {
      if (!signal.aborted) this.onFailure(error);
    }
  }
}
