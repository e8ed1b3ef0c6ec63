import { join } from "node:path";
import type { Job } from "../workloads.ts";
import { type CommandLine, type Tool, versionPrintedBy } from "./tool.ts";

const HALF_ZIP = "-c:v exr -compression zip16 -format half";

function recipe(writing: string, reading = ""): (job: Job) => CommandLine {
  const words = (text: string): string[] => text.split(" ").filter((word) => word !== "");
  return ({ workload, plates, out, frames }) => [
    "ffmpeg",
    ...words(`-nostdin -v error ${reading} -i`),
    join(plates, "bg.%04d.exr"),
    ...words(`-frames:v ${frames} ${writing}`),
    join(out, `${workload.name}.%04d.${workload.extension}`),
  ];
}

export const ffmpeg: Tool = {
  name: "ffmpeg",
  version: () => versionPrintedBy("ffmpeg", "-version"),
  recipes: {
    copy: recipe(HALF_ZIP),
    blur: recipe(`-vf gblur=sigma=33.3:steps=3 ${HALF_ZIP}`),
    dailies: recipe("-vf scale=960:540:flags=lanczos -q:v 2", "-apply_trc iec61966_2_1"),
  },
};
