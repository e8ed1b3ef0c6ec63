import type { Assignment, Part } from "../tasks/task.ts";
import type { TaskMessage } from "../worker/protocol.ts";

/** Sends the thread any shared values in a message that it lacks, and gives the message with keys in their place. */
export type Pack = <T>(content: T) => T;

const MOST_HELD = 64;

let lastKey = 0;

function keyOf(assignment: Assignment): number {
  assignment.key ??= ++lastKey;
  return assignment.key;
}

/**
 * Tracks which assignments' work one thread holds, so that each is sent only once. The thread is told to drop a work
 * soon after its last task, while collecting the garbage is still cheap.
 */
export class SentWork {
  /** The assignment that was used longest ago comes first. */
  private held: readonly Assignment[] = [];

  /** Sends a task's parts through `send`. If that throws, the thread is taken to hold what it did before. */
  use(parts: readonly Part[], pack: Pack, send: (contents: Pick<TaskMessage, "parts" | "retired">) => void): void {
    const used = parts.map(({ assignment }) => assignment);
    const all = [...this.held.filter((each) => !used.includes(each)), ...used];
    const kept = all.filter(({ tasksLeft }) => tasksLeft).slice(-MOST_HELD);
    send({
      parts: parts.map(({ assignment, details }) => ({
        key: keyOf(assignment),
        work: this.held.includes(assignment) ? undefined : pack(assignment.work),
        details,
      })),
      retired: kept.length === all.length ? [] : all.filter((each) => !kept.includes(each)).map(keyOf),
    });
    this.held = kept;
  }
}
