import { type Problem, ProblemError } from "../../comp/problems/problem.ts";
import { FileError } from "../../sdk/errors.ts";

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

export function problemsIn(error: unknown): readonly Problem[] {
  if (error instanceof ProblemError) return error.problems;
  if (error instanceof FileError) return [{ severity: "error", message: error.message }];
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return [{ severity: "error", message, stack }];
}
