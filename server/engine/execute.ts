import { z } from "zod";
import { type Comp, own } from "../../comp/document/document.ts";
import { flatten } from "../../comp/groups/flatten.ts";
import { parseFrames } from "../../comp/settings/frames.ts";
import type { FrameProgress, KnobPatch } from "../protocol.ts";
import type { EngineHandler } from "./request.ts";

function changedKnobs(before: Comp, after: Comp): KnobPatch {
  const changes = Object.entries(after.nodes).flatMap(([name, { knobs = {} }]) => {
    const earlier = own(before.nodes, name)?.knobs;
    const changed = Object.entries(knobs).filter(([knob, value]) => value !== own(earlier, knob));
    return changed.length > 0 ? [[name, Object.fromEntries(changed)]] : [];
  });
  return Object.fromEntries(changes);
}

export const execute: EngineHandler<"execute"> = {
  params: z.object({
    nodes: z.array(z.string()),
    frames: z.string().optional(),
    changed: z.boolean().optional(),
    include: z.string().optional(),
  }),
  async run({ nodes, frames, changed, include }, { snapshot: { project }, signal, progress, onEvent }) {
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
    return changedKnobs(flatten(project.comp), flatten(executed));
  },
};
