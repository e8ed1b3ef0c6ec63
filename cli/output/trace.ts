import type { TaskRecord } from "../../engine/api.ts";

const SLOWEST_SHOWN = 10;

/** In the Trace Event format, which Perfetto and Chrome's `about:tracing` open. Times are in microseconds. */
export function chromeTrace(tasks: readonly TaskRecord[]): string {
  const threads = [...new Set(tasks.map(({ thread }) => thread))].map((tid) => ({
    ph: "M",
    name: "thread_name",
    pid: 1,
    tid,
    args: { name: `Worker ${tid}` },
  }));
  const spans = tasks.map(({ node, kind, thread, started, seconds, box }) => ({
    ph: "X",
    name: node,
    cat: kind,
    pid: 1,
    tid: thread,
    ts: Math.round(started * 1e3),
    dur: Math.round(seconds * 1e6),
    args: { box },
  }));
  return `{"traceEvents":[\n${[...threads, ...spans].map((event) => JSON.stringify(event)).join(",\n")}\n]}\n`;
}

export interface NodeTime {
  readonly node: string;
  readonly seconds: number;
  readonly tasks: number;
  /** Of the time of all tasks, from 0 to 1. */
  readonly share: number;
}

export function slowestNodes(tasks: readonly TaskRecord[]): NodeTime[] {
  const total = tasks.reduce((sum, { seconds }) => sum + seconds, 0);
  const byNode = new Map<string, NodeTime>();
  for (const { node, seconds } of tasks) {
    const known = byNode.get(node) ?? { node, seconds: 0, tasks: 0, share: 0 };
    const sum = known.seconds + seconds;
    byNode.set(node, { node, seconds: sum, tasks: known.tasks + 1, share: total > 0 ? sum / total : 0 });
  }
  return [...byNode.values()].sort((a, b) => b.seconds - a.seconds).slice(0, SLOWEST_SHOWN);
}

export function slowestTable(nodes: readonly NodeTime[]): string {
  const width = Math.max("Node".length, ...nodes.map(({ node }) => node.length));
  const line = (name: string, ...cells: string[]): string =>
    name.padEnd(width) + cells.map((cell) => cell.padStart(10)).join("");
  return [
    line("Node", "Seconds", "Share", "Tasks"),
    ...nodes.map(({ node, seconds, share, tasks }) =>
      line(node, seconds.toFixed(3), `${(100 * share).toFixed(1)}%`, String(tasks)),
    ),
  ].join("\n");
}
