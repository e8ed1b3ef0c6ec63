import { nodeAt } from "../../../comp/document/document.ts";
import { getComp } from "../../store/index.ts";
import { type Statuses, secondsOf } from "./insides.ts";

const slowest = new WeakMap<Statuses, number>();

function slowestOf(statuses: Statuses): number {
  if (!slowest.has(statuses)) {
    // The status of a removed node stays, ready for undo.
    const present = [...statuses].filter(([path]) => nodeAt(getComp(), path));
    slowest.set(
      statuses,
      present.reduce((most, [path]) => Math.max(most, secondsOf(statuses, path) ?? 0), 0),
    );
  }
  return slowest.get(statuses)!;
}

/** From grey for a node that takes no time, through amber, to red for the slowest. */
export function heatColor(statuses: Statuses, path: string): string {
  const heat = Math.sqrt((secondsOf(statuses, path) ?? 0) / (slowestOf(statuses) || 1));
  return `oklch(${(0.38 + 0.2 * heat).toFixed(2)} ${(0.19 * heat).toFixed(2)} ${Math.round(100 - 72 * heat)})`;
}

export function formatSeconds(seconds: number): string {
  return seconds >= 1 ? `${seconds.toFixed(2)} s` : `${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms`;
}
