import { z } from "zod";
import { wordedForEditor } from "../../comp/problems/problem.ts";
import type { EngineHandler } from "./request.ts";

export const configMenus: EngineHandler<"configMenus"> = {
  params: z.object({ ocio: z.string(), workingSpace: z.string(), vars: z.record(z.string(), z.string()) }),
  async run(settings, { snapshot }) {
    const { config, problems } = snapshot.open({ bipack: snapshot.comp.bipack, settings, nodes: {} });
    const error = problems.find(({ severity }) => severity === "error");
    return { config, error: error && wordedForEditor(error).message };
  },
};
