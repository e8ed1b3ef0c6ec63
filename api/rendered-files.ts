import type { JobEvent } from "../engine/api.ts";
import type { RenderedFile } from "../sdk/api/jobs.ts";

/** The file that an event tells of, if it tells of one. */
export function renderedFileOf(event: JobEvent): RenderedFile[] {
  if (event.event !== "wrote" && event.event !== "skipped") return [];
  return [{ node: event.node, frame: event.frame, file: event.file, skipped: event.event === "skipped" }];
}
