import type { Task } from "../tasks/task.ts";

/**
 * The tasks that a plan added, in the order to run them: depth first, one output strip after another. Each tile is
 * then used soon after it is made, so little is held at once and most of it is still in the processor's cache.
 */
export function inRunningOrder(outputs: readonly Task[]): Task[] {
  const ordered: Task[] = [];
  const seen = new Set<Task>();
  const newTasksAbove = (task: Task): Task[] =>
    [...task.reads].flatMap((tile) => (tile.task && tile.task.priority === 0 ? [tile.task] : [])).reverse();

  for (const output of outputs) {
    const path = [{ task: output, above: newTasksAbove(output) }];
    for (let last = path.at(-1); last; last = path.at(-1)) {
      const next = last.above.pop();
      if (!next) ordered.push(path.pop()!.task);
      else if (!seen.has(next)) {
        seen.add(next);
        path.push({ task: next, above: newTasksAbove(next) });
      }
    }
  }
  return ordered;
}
