import { Describer } from "../describe/describer.ts";
import { isMadeBy, type MadeFile, recordMade } from "../files/made-files.ts";
import { Sweeper } from "../files/temporary-names.ts";
import { hashOf } from "../hash.ts";
import { describeExecutable, type ExecutableFrame } from "./executable-frame.ts";
import type { Job } from "./job.ts";
import { outputOf, recipeOf } from "./recipes.ts";

/** One piece of work that writes files: a frame, or all the frames of a movie. */
export interface Entry {
  readonly output: string;
  /** Its files are there, made from today's graph and footage, and the render was asked to leave such files. */
  readonly isCurrent: boolean;
  record(made: readonly MadeFile[]): void;
}

/** Keeps track of what each output was made from, so that a later render can skip it. */
export class Ledger {
  private readonly sweeper = new Sweeper();

  constructor(
    private readonly job: Job,
    private readonly skipsCurrent: boolean,
  ) {}

  /** Undefined for a node that names no file to write. */
  ofFrame(target: ExecutableFrame): Entry | undefined {
    const output = outputOf(target);
    return output === undefined ? undefined : this.entry(output, recipeOf(this.job, target));
  }

  /** Undefined, too, if a frame cannot be described: the run itself will say why. */
  async ofRange(name: string, frames: readonly number[]): Promise<Entry | undefined> {
    const job = this.job.quietly();
    let output: string | undefined;
    let recipe = "";
    for (const frame of frames) {
      await job.breathe();
      const target = await describeExecutable(new Describer(job), name, frame).catch(() => undefined);
      output ??= target && outputOf(target);
      if (!target || output === undefined) return undefined;
      recipe = hashOf(recipe, recipeOf(job, target));
    }
    return this.entry(output!, recipe);
  }

  private entry(output: string, recipe: string): Entry {
    this.sweeper.sweepBeside(output);
    return {
      output,
      isCurrent: this.skipsCurrent && isMadeBy(output, recipe),
      record: (made) => (made.length > 0 ? recordMade(output, recipe, made) : undefined),
    };
  }
}
