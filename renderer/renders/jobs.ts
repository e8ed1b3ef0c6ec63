import { labelFrames } from "../../comp/problems/problem.ts";
import type { QueuedRender } from "../store/index.ts";
import { formatDuration, plural } from "../ui/units.ts";

export const isUnfinished = ({ state }: QueuedRender): boolean => state === "waiting" || state === "running";

export const jobTitle = ({ nodes }: QueuedRender): string => nodes.join(", ") || "All Writes";

export const isDoubtful = ({ state, warnings = [] }: QueuedRender): boolean => state === "done" && warnings.length > 0;

const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" · ");

export function describeProgress(job: QueuedRender): string {
  const { state, done, total, seconds, skipped = 0, written = 0, failedFrames, warnings = [] } = job;
  const share = `${done} of ${plural(total, "frame")}`;
  const upToDate = skipped > 0 && `${plural(skipped, "file")} already up to date`;
  const files = written === 0 ? "nothing written" : `${plural(written, "file")} written`;
  switch (state) {
    case "waiting":
      return "Waiting";
    case "running":
      if (done === 0 || seconds === 0) return total === 0 ? "Starting" : share;
      return `${share} · ${(done / seconds).toFixed(1)} fps · ${formatDuration(((total - done) * seconds) / done)} left`;
    case "done":
      return joined(
        `${plural(total, "frame")} in ${formatDuration(seconds)}`,
        upToDate,
        warnings.length > 0 && plural(warnings.length, "warning"),
      );
    case "failed":
      return joined(failedFrames ? `Failed at ${labelFrames(failedFrames)}` : "Failed", files, upToDate);
    case "cancelled":
      return done === 0 ? "Cancelled" : joined(`Cancelled after ${share}`, files);
    case "lost":
      return joined("Lost with the engine", written > 0 && `${files} by then`);
  }
}
