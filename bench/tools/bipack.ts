import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { SHARED } from "../plates.ts";
import type { Job } from "../workloads.ts";
import { type CommandLine, type Tool, versionPrintedBy } from "./tool.ts";

export const BIPACK: CommandLine = [process.execPath, fileURLToPath(new URL("../../bin/bipack.js", import.meta.url))];

function render({ workload, plates, out, frames }: Job, ...options: string[]): CommandLine {
  const comp = join(SHARED, "bench", `${workload.name}.bipack`);
  return [
    ...BIPACK,
    "render",
    comp,
    "-F",
    `1-${frames}`,
    "--var",
    `PLATES=${plates}`,
    "--var",
    `OUT=${out}`,
    ...options,
  ];
}

export const bipack: Tool = {
  name: "Bipack",
  version: () => versionPrintedBy(...BIPACK, "--version"),
  recipes: { slap: (job) => render(job, "-c", "256M"), colour: render, copy: render, blur: render, dailies: render },
};
