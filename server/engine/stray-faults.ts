import { type Problem, ProblemError } from "../../comp/problems/problem.ts";
import { Recent } from "../../engine/base/recent.ts";
import type { Emit } from "./messages.ts";

/** Each thread meets the same fault, and an interval meets it again and again. */
const REPEAT_MS = 10_000;

/** What an engine process does about faults that no job caught. It logs them and lives on, but a render fails. */
export class StrayFaults {
  private readonly logged = new Recent<string, number>(100);
  private first: ProblemError | undefined;
  private onFirst: ((error: ProblemError) => void) | undefined;

  constructor(private readonly emit: Emit) {}

  add(problem: Problem): void {
    const { message, stack } = problem;
    this.first ??= new ProblemError([problem]);
    this.onFirst?.(this.first);
    if (performance.now() - (this.logged.get(message) ?? -REPEAT_MS) < REPEAT_MS) return;
    this.logged.set(message, performance.now());
    this.emit("log", { level: "error", message: stack ? `${message} (${stack.split("\n")[0]!.trim()})` : message });
  }

  /** A render has its process to itself, so any fault in the process is the render's. */
  async failRender(render: Promise<void>, keepGoing: boolean | undefined): Promise<void> {
    await new Promise((resolve, reject) => {
      if (!keepGoing) this.onFirst = reject;
      render.then(resolve, reject);
    });
    if (this.first) throw this.first;
  }
}
