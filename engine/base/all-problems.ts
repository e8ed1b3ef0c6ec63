import { ProblemError } from "../../comp/problems/problem.ts";
import { JobError } from "./errors.ts";

/** Like `Promise.all`, but its error holds the problems of every branch, so that the user learns of all at once. */
export async function allOrEveryProblem<T>(promises: readonly Promise<T>[]): Promise<T[]> {
  const results = await Promise.allSettled(promises);
  const errors = [...new Set(results.flatMap((result) => (result.status === "rejected" ? [result.reason] : [])))];
  if (errors.length === 0) return results.map((result) => (result as PromiseFulfilledResult<T>).value);
  if (errors.length === 1) throw errors[0];
  throw (
    errors.find((error) => !(error instanceof ProblemError)) ??
    new JobError([...new Set(errors.flatMap((error) => error.problems))])
  );
}
