import { nodeAt } from "../../../comp/document/document.ts";
import { groupOf } from "../../../comp/groups/index.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import type { NodeStatus } from "../../../server/protocol.ts";
import { getComp } from "../../store/index.ts";

export type Statuses = ReadonlyMap<string, NodeStatus>;

/** What a group shows on behalf of the nodes in it, at any depth. */
interface Insides {
  readonly problems: Problem[];
  seconds?: number;
}

const known = new WeakMap<Statuses, Map<string, Insides>>();

function gather(statuses: Statuses): Map<string, Insides> {
  const groups = new Map<string, Insides>();
  for (const [path, { problems, seconds }] of statuses) {
    // The status of a removed node stays, ready for undo.
    if (groupOf(path) === "" || !nodeAt(getComp(), path)) continue;
    for (let group = groupOf(path); group !== ""; group = groupOf(group)) {
      const insides = groups.get(group) ?? { problems: [] };
      insides.problems.push(...problems);
      if (seconds !== undefined) insides.seconds = (insides.seconds ?? 0) + seconds;
      groups.set(group, insides);
    }
  }
  return groups;
}

export function insidesOf(statuses: Statuses, group: string): Insides | undefined {
  if (!known.has(statuses)) known.set(statuses, gather(statuses));
  return known.get(statuses)!.get(group);
}

export function hasProblem(statuses: Statuses, path: string, severity: Problem["severity"]): boolean {
  const isSuch = (problem: Problem): boolean => problem.severity === severity;
  return Boolean(statuses.get(path)?.problems.some(isSuch) || insidesOf(statuses, path)?.problems.some(isSuch));
}

export const hasFailed = (statuses: Statuses, path: string): boolean => hasProblem(statuses, path, "error");

export const secondsOf = (statuses: Statuses, path: string): number | undefined =>
  insidesOf(statuses, path)?.seconds ?? statuses.get(path)?.seconds;
