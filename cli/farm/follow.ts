import { setTimeout as delay } from "node:timers/promises";
import { JobError } from "../../engine/base/errors.ts";
import { messageOf } from "../../engine/bundles/bundle.ts";
import type { Session } from "../session/session.ts";
import { LATE_FILE_SECONDS, Listings } from "./late-files.ts";
import { type Sent, squeue } from "./slurm.ts";
import type { Step } from "./steps.ts";
import type { FarmTask } from "./task.ts";

/** Slurm's controller is shared, so a long job is asked after less and less often. */
const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [300, 10_000];
const FAILED_POLLS_TO_WARN = 5;
/** The wait is given up after this long with neither an answer from squeue nor a frame. */
const SILENT_MINUTES = 30;
/** Files that are later than this are worth a word. */
const QUIET_SECONDS = 10;

/** The first stage with a task that has not succeeded. No later stage can have started. */
export const stageReached = (tasks: readonly FarmTask[]): number =>
  tasks.find(({ code }) => code !== 0)?.step.stage ?? Number.POSITIVE_INFINITY;

export const unseenFiles = (tasks: readonly FarmTask[], disk: Listings): string[] =>
  tasks.flatMap((task) => task.filesWritten()).filter((file) => !disk.has(file));

/** Whether every task that ran to its end has reported, and all that they wrote shows on this machine. */
function hasAllArrived(tasks: readonly FarmTask[], disk: Listings): boolean {
  const stage = stageReached(tasks);
  const isAwaited = (task: FarmTask): boolean => task.step.stage <= stage && !task.hasReported && !task.stoppedAs;
  return !tasks.some(isAwaited) && unseenFiles(tasks, disk).length === 0;
}

const secondsSince = (time: number): number => (performance.now() - time) / 1000;

/** Reports progress until the jobs have ended, and their files have arrived or are overdue. */
export async function follow(
  session: Session,
  tasks: readonly FarmTask[],
  steps: readonly Step[],
  sent: Sent,
): Promise<void> {
  const total = tasks.reduce((sum, { frames }) => sum + frames.length, 0);
  let [done, failedPolls, hasSaidLate] = [0, 0, false];
  let [lastNews, lastBusy] = [performance.now(), performance.now()];

  /** Undefined if squeue fails. The logs go on telling of progress meanwhile. */
  async function askIfBusy(): Promise<boolean | undefined> {
    try {
      const { isBusy, whyStopped } = await squeue(sent);
      // Slurm forgets a task some minutes after its end, so the answer is kept.
      for (const task of tasks) task.stoppedAs ??= whyStopped(sent.ids[steps.indexOf(task.step)]!, task.index);
      [failedPolls, lastNews] = [0, performance.now()];
      return isBusy;
    } catch (error) {
      if (secondsSince(lastNews) > 60 * SILENT_MINUTES) {
        const message = `there has been no news for ${SILENT_MINUTES} minutes, though the jobs may still run: ${messageOf(error)}`;
        throw new JobError([{ severity: "error", message }]);
      }
      if (++failedPolls === FAILED_POLLS_TO_WARN) {
        session.reportProblems([{ severity: "warning", message: `still waiting, although ${messageOf(error)}` }]);
      }
      return undefined;
    }
  }

  session.report({ event: "start", total });
  for (let wait = FIRST_WAIT_MS; ; wait = Math.min(LONGEST_WAIT_MS, wait * 1.1)) {
    const isBusy = await askIfBusy();
    const disk = new Listings();
    for (const frame of tasks.flatMap((task) => task.read(disk))) {
      session.report({ event: "frame", frame, done: ++done, total });
      lastNews = performance.now();
    }
    if (isBusy !== false) lastBusy = performance.now();
    // Slurm may run a failed task again, so only success ends the wait while it is busy.
    const mayEnd = !isBusy || tasks.every(({ code }) => code === 0);
    if ((mayEnd && hasAllArrived(tasks, disk)) || secondsSince(lastBusy) > LATE_FILE_SECONDS) return;
    if (!hasSaidLate && secondsSince(lastBusy) > QUIET_SECONDS) {
      const message = `the jobs have ended. Waiting up to ${LATE_FILE_SECONDS} s for their files to show on this machine`;
      session.report({ event: "info", bundle: "bipack", message });
      hasSaidLate = true;
    }
    await delay(wait, undefined, { signal: session.signal });
  }
}
