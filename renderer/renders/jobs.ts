import type { RenderJob } from "../../server/protocol.ts";
import { formatDuration, plural } from "../ui/units.ts";

export const isUnfinished = ({ state }: RenderJob): boolean => state === "waiting" || state === "running";

export const jobTitle = ({ nodes }: RenderJob): string => nodes.join(", ") || "All Writes";

export function describeProgress({ state, done, total, seconds, skipped }: RenderJob): string {
  const share = `${done} of ${plural(total, "frame")}`;
  switch (state) {
    case "waiting":
      return "Waiting";
    case "running":
      if (done === 0 || seconds === 0) return total === 0 ? "Starting" : share;
      return `${share} · ${(done / seconds).toFixed(1)} fps · ${formatDuration(((total - done) * seconds) / done)} left`;
    case "done":
      return `${plural(total, "frame")} in ${formatDuration(seconds)}${skipped ? ` · ${plural(skipped, "file")} already up to date` : ""}`;
    case "failed":
      return done === 0 ? "Failed" : `Failed · ${share}`;
    case "cancelled":
      return done === 0 ? "Cancelled" : `Cancelled after ${share}`;
  }
}
