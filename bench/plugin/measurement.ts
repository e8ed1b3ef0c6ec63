import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Cost, measure, typicalCost } from "../measure.ts";
import type { Measurement } from "../measurement.ts";
import { table } from "../table.ts";
import { BIPACK } from "../tools/bipack.ts";
import { CONTENDERS, chainOf, copyPluginTo } from "./chain.ts";

const PAIRS = 16;

/** No file is read and no picture is written, so the per-pixel ops are most of the time. */
export const pluginSpeed: Measurement = {
  name: "plugin",
  take({ scratch, frames, runs, progress }) {
    const plugin = copyPluginTo(join(scratch, "plugin"));
    measure([...BIPACK, "plugin", "build", plugin]);
    const entries = Object.entries(CONTENDERS).map(([name, op]) => {
      const file = join(plugin, `${name}.bipack`);
      const nodes = { ...chainOf(op, PAIRS), Curves: { op: "CurveTool", inputs: { in: "End" } } };
      writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last: frames }, nodes }));
      return { name, file, costs: [] as Cost[] };
    });
    for (let run = 1; run <= runs; run++) {
      progress(`plugin: run ${run} of ${runs}`);
      for (const { file, costs } of entries)
        costs.push(measure([...BIPACK, "execute", file, "Curves", "--plugins", plugin]));
    }

    const statsIn = (file: string): string =>
      JSON.stringify(JSON.parse(readFileSync(file, "utf8")).nodes.Curves.knobs.stats.value);
    const title = `plugin: ${PAIRS} Grades and ${PAIRS} Saturations, built in or from a plugin, into a CurveTool`;
    if (new Set(entries.map(({ file }) => statsIn(file))).size > 1)
      return { text: `${title}\n\nThe pictures differ.`, isSound: false };
    const rows = entries.map(({ name, costs }) => {
      const { seconds, cpuSeconds } = typicalCost(costs);
      return [name, seconds.toFixed(2), cpuSeconds.toFixed(2)];
    });
    return { text: `${title}\n\n${table(["Op", "Seconds", "CPU seconds"], rows)}`, isSound: true };
  },
};
