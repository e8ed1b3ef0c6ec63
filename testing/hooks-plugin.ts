// The bundle `studio`. A comp's variables say what each hook does, and each notes its call in calls.log beside the comp.
import { appendFileSync, existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Comp } from "bipack/api";
import { defineBundle, OpError } from "bipack/sdk";

async function obey(hook: string, comp: Comp, details: readonly unknown[] = []): Promise<void> {
  appendFileSync(join(dirname(comp.file!), "calls.log"), `${[hook, basename(comp.file!), ...details].join(" ")}\n`);
  const order = comp.settings.vars[hook];
  if (order === "refuse") throw new OpError("the shot is locked");
  if (order === "throw") throw new TypeError("a slip");
  if (order === "edit") comp.add("Blur");
  if (order === "exit") process.exit(3);
}

export default defineBundle({
  name: "studio",
  version: "1.0.0",
  ops: [],
  hooks: {
    beforeSave: ({ comp }) => obey("beforeSave", comp),
    beforeRender: ({ comp, nodes, frames }) => obey("beforeRender", comp, [nodes.map(({ name }) => name), frames]),
    afterRender: ({ comp, files }) => obey("afterRender", comp, [files.map(({ file }) => basename(file)).sort()]),
  },
  commands: {
    soften: {
      label: "Soften",
      /** With `GATE` set, it waits for that file. */
      async run({ comp, selection, frame, log, signal }) {
        for (const node of selection) {
          comp.add("Blur", { inputs: { in: node }, knobs: { size: frame } });
          node.label = "soft";
        }
        const { GATE } = comp.settings.vars;
        while (GATE !== undefined && !existsSync(GATE)) await delay(20, undefined, { signal });
        if (selection.length === 0) throw new OpError("select a node");
        log.info(`Softened ${selection.length}`);
      },
    },
    save: { label: "Save", run: ({ comp }) => comp.save() },
  },
});
