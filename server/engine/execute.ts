import { z } from "zod";
import { withHooks } from "../../api/bundles/project.ts";
import { changedKnobs } from "../../comp/edits/index.ts";
import { parseFrames } from "../../comp/settings/frames.ts";
import type { FrameProgress } from "../protocol.ts";
import type { EngineHandler } from "./request.ts";

export const execute: EngineHandler<"execute"> = {
  params: z.object({
    nodes: z.array(z.string()),
    frames: z.string().optional(),
    changed: z.boolean().optional(),
    include: z.string().optional(),
  }),
  async run({ nodes, frames, changed, include }, { snapshot, file, signal, progress, onEvent }) {
    const project = withHooks(snapshot.engine, snapshot.project, { file, home: { ...snapshot.home, tolerant: true } });
    const executed = await project.execute(nodes, {
      frames: frames === undefined ? undefined : parseFrames([frames]),
      changed,
      include: include === undefined ? undefined : parseFrames([include]),
      signal,
      onEvent(event): void {
        if (event.event !== "start" && event.event !== "frame") onEvent(event);
        else progress({ done: event.event === "frame" ? event.done : 0, total: event.total } satisfies FrameProgress);
      },
    });
    return changedKnobs(project.comp, executed);
  },
};
