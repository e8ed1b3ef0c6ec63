import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { formatFrames, parseFrames } from "../../comp/frames.ts";
import type { Problem } from "../../comp/problem.ts";
import { EXIT } from "../exit-codes.ts";
import type { Session } from "../session/session.ts";
import { exitName, isAnyQueued, logName } from "./slurm.ts";
import type { Step } from "./steps.ts";

/** Slurm's controller is shared, so a long job is asked after less and less often. */
const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [300, 10_000];
const MOST_FAILED_POLLS = 30;

const textOf = (file: string): string => (existsSync(file) ? readFileSync(file, "utf8") : "");
const linesAfter = (log: string, start: string): string[] =>
  log.split("\n").flatMap((line) => (line.startsWith(start) ? [line.slice(start.length)] : []));

/** One task of a job array, as its log and its exit code show it. */
class FarmTask {
  readonly logFile: string;
  code: number | undefined;
  private log = "";
  private readonly passed = new Set<number>();

  constructor(
    private readonly folder: string,
    readonly step: Step,
    private readonly index: number,
    readonly frames: readonly number[],
  ) {
    this.logFile = join(folder, logName(step, index));
  }

  get hasStarted(): boolean {
    return this.log !== "" || this.code !== undefined;
  }

  /** Gives the frames that it has got through since the last call. */
  read(): number[] {
    if (this.code !== undefined) return [];
    // The code first: once there is one, the log is whole.
    const code = textOf(join(this.folder, exitName(this.step, this.index)));
    if (code.endsWith("\n")) this.code = Number(code);
    this.log = textOf(this.logFile);
    const logged = [...this.log.matchAll(/^Frame (-?\d+) \(/gm)].map(([, frame]) => Number(frame));
    const through = this.code === 0 ? this.frames : this.step.command === "render" ? logged : [];
    const fresh = [...new Set(through)].filter((frame) => !this.passed.has(frame));
    for (const frame of fresh) this.passed.add(frame);
    return fresh;
  }

  warnings(): Problem[] {
    const lines = linesAfter(this.log, "Warning: ").filter((line) => !line.startsWith("going on after"));
    return lines.map((message) => ({ severity: "warning", message }));
  }

  failedFrames(): number[] {
    if (this.code === 0) return [];
    const listed = linesAfter(this.log, "Failed frames: ");
    // A file that holds many frames is made whole or not at all.
    if (this.step.isWhole) return [...this.frames];
    return [
      ...(listed.length > 0 ? parseFrames(listed) : []),
      ...this.frames.filter((frame) => !this.passed.has(frame)),
    ];
  }

  errors(): Problem[] {
    if (this.code === 0) return [];
    const ending = this.code === undefined ? "was stopped before it finished" : `ended with exit code ${this.code}`;
    const frames = this.failedFrames();
    const which = frames.length > 0 ? `, frames ${formatFrames(frames)},` : "";
    const causes = linesAfter(this.log, "Error: ");
    const messages = causes.length > 0 ? causes : [`${this.step.name}${which} ${ending}`];
    return messages.map((message) => ({ severity: "error", message: `${message} (log: ${this.logFile})` }));
  }
}

async function follow(session: Session, tasks: readonly FarmTask[], ids: readonly string[]): Promise<void> {
  const total = tasks.reduce((sum, { frames }) => sum + frames.length, 0);
  let [done, failedPolls] = [0, 0];
  session.report({ event: "start", total });
  for (let wait = FIRST_WAIT_MS; ; wait = Math.min(LONGEST_WAIT_MS, wait * 1.1)) {
    let isQueued = true;
    try {
      isQueued = await isAnyQueued(ids);
      failedPolls = 0;
    } catch (error) {
      if (++failedPolls >= MOST_FAILED_POLLS) throw error;
    }
    for (const frame of tasks.flatMap((task) => task.read()))
      session.report({ event: "frame", frame, done: ++done, total });
    if (!isQueued || tasks.every(({ code }) => code !== undefined)) return;
    await delay(wait, undefined, { signal: session.signal });
  }
}

/** Shows progress until the jobs have ended, reports as `render` would, and gives its exit code. */
export async function waitForJobs(
  session: Session,
  folder: string,
  steps: readonly Step[],
  ids: readonly string[],
): Promise<number> {
  const tasks = steps.flatMap((step) => step.chunks.map((frames, at) => new FarmTask(folder, step, at + 1, frames)));
  await follow(session, tasks, ids);

  session.reportProblems(tasks.flatMap((task) => task.warnings()));
  const failed = tasks.filter(({ code }) => code !== 0);
  if (failed.length === 0) {
    session.reportDone();
    return EXIT.done;
  }
  const blamed = failed.filter((task) => task.step === failed[0]!.step || task.hasStarted);
  session.reportProblems(blamed.flatMap((task) => task.errors()));
  for (const { name, nodes } of new Set(failed.filter((task) => !blamed.includes(task)).map(({ step }) => step))) {
    session.reportProblems([
      { severity: "error", message: `${name} (${nodes.join(", ")}) did not run, since a job before it failed` },
    ]);
  }
  session.reportUnfinished(blamed.flatMap((task) => task.failedFrames()));
  return EXIT.failed;
}
