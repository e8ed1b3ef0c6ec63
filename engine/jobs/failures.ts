import { type Problem, ProblemError } from "../../comp/problems/problem.ts";
import { BystanderError, DamageError } from "../bundles/blame.ts";
import type { Job } from "./job.ts";

const MOST_LOST_THREADS = 8;

/** The problems behind these errors, at the frame that the user asked for. Any other error is thrown on. */
export function problemsAt(frame: number, errors: readonly unknown[]): Problem[] {
  const problems = errors.flatMap((error) => {
    if (error instanceof ProblemError) return error.problems;
    throw error;
  });
  const distinct = new Map(problems.map((problem) => [`${problem.node} ${problem.message}`, problem]));
  return [...distinct.values()].map((problem) => ({ ...problem, frame }));
}

/**
 * Tries again for as long as it finds damaged files, since an op may know a way round them, and when another
 * frame takes a thread down. `damageKnown` is how many were known when the first attempt's frame was described.
 */
export async function despiteDamage<T>(
  job: Job,
  damageKnown: number,
  attempt: (isRetry: boolean) => Promise<T>,
): Promise<T> {
  for (let known = damageKnown, losses = 0, isRetry = false; ; isRetry = true) {
    try {
      return await attempt(isRetry);
    } catch (error) {
      if (error instanceof BystanderError && ++losses <= MOST_LOST_THREADS) continue;
      if (!(error instanceof DamageError)) throw error;
      job.disk.noteDamage(error.file.path, error.file.part, error.file.reason);
      if (job.disk.damageCount <= known) throw error;
      known = job.disk.damageCount;
    }
  }
}
