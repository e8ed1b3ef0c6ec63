import { defineStage } from "bipack/sdk";
import { allocate, loops, RGB } from "../loops.ts";
import { deviationOf } from "../response.ts";
import type { Survey } from "./survey.ts";

const KNEE = 2 ** -12;
/** The level of each entry of the table that `lookUpLevels` takes. */
const LEVELS = Array.from({ length: 8 * 32 + 2 }, (_, at) => KNEE * (2 ** (at >> 3) * (1 + (at & 7) / 8) - 1));

/** Gives the deviation of the plate's grain at each pixel's level. Where that is not known, it is 1 at every level. */
export const strengthStage = defineStage<{ readonly survey: Survey }>({
  compute({ params: { survey }, inputs, output }) {
    const { plane, table } = allocate({ plane: output.width * output.height, table: LEVELS.length });
    RGB.forEach((channel, index) => {
      if (!output.channels.includes(channel)) return;
      const deviation = deviationOf(survey.responses[index]!);
      table.set(LEVELS.map((level) => deviation(level) || 1));
      inputs.in.read(channel, plane);
      loops().lookUpLevels(plane.byteOffset, plane.length, table.byteOffset, KNEE);
      output.write(channel, plane);
    });
  },
});
