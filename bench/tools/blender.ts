import { fileURLToPath } from "node:url";
import type { Job } from "../workloads.ts";
import { type CommandLine, type Tool, versionPrintedBy } from "./tool.ts";

const SCRIPT = fileURLToPath(new URL("blender_comps.py", import.meta.url));

function composite({ workload, plates, out, frames }: Job): CommandLine {
  const start = ["-b", "--factory-startup", "--python-exit-code", "1", "-P", SCRIPT];
  return ["blender", ...start, "--", workload.name, plates, out, String(frames)];
}

export const blender: Tool = {
  name: "Blender",
  version: () => versionPrintedBy("blender", "--version"),
  recipes: { slap: composite, copy: composite, blur: composite },
};
