import { z } from "zod";
import { openWithHooks } from "../../api/bundles/project.ts";
import { patchBetween } from "../../comp/history/patch.ts";
import * as schemas from "../schemas.ts";
import type { EngineHandler } from "./request.ts";

export const runCommand: EngineHandler<"runCommand"> = {
  params: z.object({
    bundle: z.string(),
    command: z.string(),
    comp: schemas.comp,
    selection: z.array(z.string()),
    frame: z.number(),
  }),
  async run({ comp, ...request }, { snapshot: { engine, home }, file, signal, onEvent }) {
    const project = openWithHooks(engine, { comp, file, home: { ...home, tolerant: true } });
    return patchBetween(comp, await project.runCommand({ ...request, signal, onEvent }));
  },
};
