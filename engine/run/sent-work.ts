import type { TaskMessage } from "../worker/protocol.ts";
import type { Assignment, Part } from "./task.ts";

/** Sends a message's shared values ahead, and gives it with their keys in their place. */
export type Pack = <T>(content: T) => T;

const MOST_HELD = 64;

let lastKey = 0;

function keyOf(assignment: Assignment): number {
  assignment.key ??= ++lastKey;
  return assignment.key;
}

/** The works that one thread holds. Each is dropped soon after its last task, while collecting it is still cheap. */
export class SentWork {
  /** The one used longest ago comes first. */
  private held: readonly Assignment[] = [];

  /** If `send` throws, the thread is taken to hold what it did before. */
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
