import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

interface Case {
  readonly name: string;
  readonly filter: { readonly op: string; readonly knobs?: object };
  /** A quick filter is chained, so that its time stands out from the rest of the process's. */
  readonly repeats: number;
}

const sized = (op: string, size: number): Case => ({
  name: `${op} ${size}`,
  filter: { op, knobs: { size } },
  repeats: 6,
});

const CASES: readonly Case[] = [
  { name: "No filter", filter: { op: "NoOp" }, repeats: 1 },
  ...["Blur", "Dilate", "Erode"].flatMap((op) => [sized(op, 20), sized(op, 200)]),
  { name: "Defocus 50", filter: { op: "Defocus", knobs: { defocus: 50 } }, repeats: 1 },
];

/** The source differs at each frame and in each channel, so no cache can stand in for the work. */
function compOf({ filter, repeats }: Case, frames: number): object {
  const nodes: Record<string, object> = {
    N0: { op: "CheckerBoard", knobs: { color0: [{ expr: "frame" }, 0.1, 0.2, 0.3], boxsize: 500 } },
    Curves: { op: "CurveTool", inputs: { in: `N${repeats}` } },
  };
  for (let index = 1; index <= repeats; index++) nodes[`N${index}`] = { ...filter, inputs: { in: `N${index - 1}` } };
  return { bipack: 1, settings: { first: 1, last: frames }, nodes };
}

export const filterSpeed: Measurement = {
  name: "filters",
  needs: [TIMER],
  take({ scratch, frames, runs, progress }) {
    const entries = CASES.map((each, index) => {
      const file = join(scratch, `filter${index}.bipack`);
      writeFileSync(file, JSON.stringify(compOf(each, frames)));
      return { ...each, file, costs: [] as Cost[] };
    });
    for (let run = 1; run <= runs; run++) {
      progress(`filters: run ${run} of ${runs}`);
      for (const { file, costs } of entries) costs.push(measure([...BIPACK, "execute", file, "Curves"]));
    }

    const title = "filters: each on RGBA 1080p frames, into a CurveTool. The time without it is taken off.";
    const statsIn = (file: string): string =>
      JSON.stringify(JSON.parse(readFileSync(file, "utf8")).nodes.Curves.knobs.stats.value);
    if (new Set(entries.map(({ file }) => statsIn(file))).size < entries.length)
      return { text: `${title}\n\nTwo of the pictures are the same.`, isSound: false };

    const [base, ...filters] = entries.map(({ name, repeats, costs }) => ({ name, repeats, ...typicalCost(costs) }));
    const perFrame = (name: string, kind: "seconds" | "cpuSeconds"): number => {
      const filter = filters.find((each) => each.name === name)!;
      return (filter[kind] - base![kind]) / (frames * filter.repeats);
    };
    const rows = filters.map(({ name }) => [
      name,
      perFrame(name, "seconds").toFixed(3),
      perFrame(name, "cpuSeconds").toFixed(3),
    ]);
    const ratio = (op: string): string =>
      (perFrame(`${op} 200`, "cpuSeconds") / perFrame(`${op} 20`, "cpuSeconds")).toFixed(2);
    const goals = `CPU time at size 200 over that at 20, goal under 2: Blur ${ratio("Blur")}, Dilate ${ratio("Dilate")}, Erode ${ratio("Erode")}. Defocus 50: goal under 2 s.`;
    return {
      text: `${title}\n\n${table(["Filter", "Seconds a frame", "CPU seconds a frame"], rows)}\n\n${goals}`,
      isSound: true,
    };
  },
};
