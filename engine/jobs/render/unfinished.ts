import type { Problem } from "../../../comp/problems/problem.ts";
import { JobError } from "../../base/errors.ts";

/** A render has ended with failures. */
export class UnfinishedError extends JobError {
  /** `frames` are those to render again. For a movie that is all of them, whichever one failed. */
  constructor(
    problems: readonly Problem[],
    readonly frames: readonly number[],
  ) {
    super(problems);
  }
}
