import { z } from "zod";
import { isFootage, timingKnobs } from "../../comp/clips/timing.ts";
import { nodeAt } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { resetKnob } from "../../comp/edits/fields.ts";
import type { EngineHandler } from "./request.ts";

export const footageRanges: EngineHandler<"footageRanges"> = {
  params: z.object({ nodes: z.array(z.string()) }),
  async run({ nodes }, { snapshot, signal }) {
    const { catalog } = snapshot.engine;
    let { comp } = snapshot;
    const footage = nodes.filter((path) => {
      const node = nodeAt(comp, path);
      return node && isFootage(catalog, node);
    });
    for (const path of footage) {
      const { clip } = findOp(catalog, nodeAt(comp, path)!)!;
      for (const knob of [...timingKnobs(clip!), "disable"]) comp = resetKnob(comp, path, knob);
    }
    const status = await snapshot.open(comp).status({ nodes: footage, signal });
    return Object.fromEntries(footage.map((path) => [path, status.get(path)?.image?.range ?? null]));
  },
};
