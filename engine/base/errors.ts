import { ProblemError } from "../../comp/problems/problem.ts";

/** The work failed: a missing or damaged file, a full disk, an op that threw. */
export class JobError extends ProblemError {
  override name = "JobError";
}

export class CancelledError extends Error {
  override name = "CancelledError";

  constructor() {
    super("cancelled");
  }
}
