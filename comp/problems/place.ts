import { Fault } from "../../sdk/fault.ts";
import { CompError, type Problem } from "./problem.ts";

export type Place = Pick<Problem, "node" | "knob" | "port" | "frame" | "file" | "editorMessage">;

export { Fault };

export function errorAt(place: Place, message: string): Problem {
  return { severity: "error", ...place, message };
}

export function warningAt(place: Place, message: string): Problem {
  return { severity: "warning", ...place, message };
}

export function compError(message: string, place: Place = {}): CompError {
  return new CompError([errorAt(place, message)]);
}

/** Runs `work`, and turns a fault into a `CompError` at `place`. */
export function locate<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? compError(error.message, place) : error;
  }
}

/** Runs `work`, and adds a fault to `problems` in place of throwing it. */
export function collect<T>(problems: Problem[], place: Place, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    problems.push(errorAt(place, error.message));
    return undefined;
  }
}
