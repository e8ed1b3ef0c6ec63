import { appendFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { type BundleHooks, OpError } from "bipack/sdk";

// Hooks run for every comp, so each of these waits for a variable that a show or a comp sets.
export const hooks: BundleHooks = {
  beforeSave({ comp }) {
    const { NAME_PREFIX = "" } = comp.settings.vars;
    if (!basename(comp.file!).startsWith(NAME_PREFIX)) throw new OpError(`its name must start with ${NAME_PREFIX}`);
  },

  async beforeRender({ comp, nodes, frames }) {
    const { DELIVERY_WIDTH } = comp.settings.vars;
    if (DELIVERY_WIDTH === undefined) return;
    for (const node of nodes) {
      const { width } = (await node.inspect({ frame: frames[0] })).format;
      if (width !== Number(DELIVERY_WIDTH)) throw new OpError(`${node.name} is ${width} wide, not ${DELIVERY_WIDTH}`);
    }
  },

  async afterRender({ comp, files }) {
    const { RENDER_LOG } = comp.settings.vars;
    if (RENDER_LOG === undefined) return;
    const lines = files.filter(({ skipped }) => !skipped).map(({ file }) => `${file}\n`);
    await appendFile(resolve(dirname(comp.file ?? "."), RENDER_LOG), lines.join(""));
  },
};
