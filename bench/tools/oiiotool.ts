import { join } from "node:path";
import type { Job } from "../workloads.ts";
import { type CommandLine, type Tool, versionPrintedBy } from "./tool.ts";

const HALF_ZIP = "-d half --compression zip";

/** In `steps`, FG and BG stand for the plates. */
function recipe(steps: string): (job: Job) => CommandLine {
  return ({ workload, plates, out, frames }) => [
    "oiiotool",
    "--frames",
    `1-${frames}`,
    ...steps.split(" ").map((word) => (/^[FB]G$/.test(word) ? join(plates, `${word.toLowerCase()}.#.exr`) : word)),
    "-o",
    join(out, `${workload.name}.#.${workload.extension}`),
  ];
}

export const oiiotool: Tool = {
  name: "oiiotool",
  version: () => versionPrintedBy("oiiotool", "--version"),
  recipes: {
    // Its angles turn clockwise. Without Grade's black clamp, the element's negative values would become NaN.
    slap: recipe(
      "FG --mulc 1.2,1,0.8,1 --clamp:min=0 --powc 0.9,0.9,0.9,1 " +
        `--rotate:filter=catmull-rom -5 --blur 9x9 BG --over ${HALF_ZIP}`,
    ),
    colour: recipe(
      "BG --mulc 1.2,1,0.8,1 --addc 0.01,0.01,0.01,0 --powc 0.9,0.9,0.9,1 --saturate 1.2 " +
        `--mulc 0.9,1,1.1,1 --powc 1.1,1.1,1.1,1 --saturate 0.9 --clamp:min=0:max=8 ${HALF_ZIP}`,
    ),
    copy: recipe(`BG ${HALF_ZIP}`),
    dailies: recipe("BG --ch R,G,B --resize:filter=lanczos3 960x540 --colorconvert linear sRGB --compression jpeg:90"),
  },
};
