import { join, resolve } from "node:path";
import type { Problem } from "../../comp/problems/problem.ts";
import { formatFrames, parseFrames } from "../../comp/settings/frames.ts";
import type { Listings } from "./late-files.ts";
import { END_OF_LOG, exitName, logName } from "./script.ts";
import type { Step } from "./steps.ts";

const linesAfter = (log: string, start: string): string[] =>
  log.split("\n").flatMap((line) => (line.startsWith(start) ? [line.slice(start.length)] : []));

/** One task of a job array, as its log and its exit code show it. */
export class FarmTask {
  readonly logFile: string;
  code: number | undefined;
  /** Slurm's state for it, if Slurm stopped it. */
  stoppedAs: string | undefined;
  private log = "";
  private readonly passed = new Set<number>();

  constructor(
    private readonly folder: string,
    readonly step: Step,
    readonly index: number,
    readonly frames: readonly number[],
  ) {
    this.logFile = join(folder, logName(step, index));
  }

  get hasStarted(): boolean {
    return this.log !== "" || this.code !== undefined;
  }

  /** Its exit code and its whole log have arrived. */
  get hasReported(): boolean {
    return this.log.includes(`${END_OF_LOG}${this.code}\n`);
  }

  /** Gives the frames that it has got through since the last call. */
  read(disk: Listings): number[] {
    // A task that failed may be run again by Slurm.
    if (this.code === 0 && this.hasReported) return [];
    const code = disk.textOf(join(this.folder, exitName(this.step, this.index)));
    if (code.endsWith("\n")) this.code = Number(code);
    this.log = disk.textOf(this.logFile) || this.log;
    const logged = [...this.log.matchAll(/^Frame (-?\d+) \(/gm)].map(([, frame]) => Number(frame));
    const through = this.code === 0 ? this.frames : this.step.command === "render" ? logged : [];
    const fresh = [...new Set(through)].filter((frame) => !this.passed.has(frame));
    for (const frame of fresh) this.passed.add(frame);
    return fresh;
  }

  filesWritten(): string[] {
    return [...this.log.matchAll(/^Writing (.+) took [\d.]+ seconds$/gm)].map(([, file]) =>
      resolve(this.folder, file!),
    );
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
    const stop = `was stopped before it finished${this.stoppedAs ? `, as ${this.stoppedAs}` : ""}`;
    const ending = this.code === undefined ? stop : `ended with exit code ${this.code}`;
    const frames = this.failedFrames();
    const which = frames.length > 0 ? `, frames ${formatFrames(frames)},` : "";
    const causes = linesAfter(this.log, "Error: ");
    const messages = causes.length > 0 ? causes : [`${this.step.name}${which} ${ending}`];
    return messages.map((message) => ({ severity: "error", message: `${message} (log: ${this.logFile})` }));
  }
}
