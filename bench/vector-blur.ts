import { join } from "node:path";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

const IN_DISC = "(hypot(x - 960, y - 540) < 300)";

/** Vectors in pixels for each frame, of which the shutter draws half. They differ at each frame, so nothing is cached. */
const CASES = [
  { name: "a pan, streaks of 4", u: "7", v: "4" },
  { name: "a pan, streaks of 20", u: "35", v: "20" },
  { name: "a pan, streaks of 100", u: "174", v: "100" },
  { name: "a spin, streaks up to 55", u: "(540 - y) / 10", v: "(x - 960) / 10" },
  { name: "a disc over a still plate, streaks of 40", u: `70 * ${IN_DISC}`, v: `40 * ${IN_DISC}` },
];

const nodesOf = (u: string, v: string, disable: boolean): object => ({
  Plate: { op: "CheckerBoard" },
  Moves: { op: "Expression", inputs: { in: "Plate" }, knobs: { expr0: `(${u}) * (1 + frame / 1e4)`, expr1: v } },
  Both: {
    op: "Shuffle",
    inputs: { in: "Plate", A: "Moves" },
    knobs: { map: { "forward.u": "A:R", "forward.v": "A:G" } },
  },
  Blur: { op: "VectorBlur", inputs: { in: "Both" }, knobs: { disable } },
  Curves: { op: "CurveTool", inputs: { in: "Blur" } },
});

export const vectorBlurSpeed: Measurement = {
  name: "vector-blur",
  needs: [TIMER],
  take({ scratch, frames, runs }) {
    const file = join(scratch, "vector-blur.bipack");
    function costOf(nodes: object): Cost {
      savedComp(file, nodes, frames);
      return typicalCost(Array.from({ length: runs }, () => measure([...BIPACK, "execute", file, "Curves"])));
    }
    const without = costOf(nodesOf("0", "0", true));
    const rows = CASES.map(({ name, u, v }) => {
      const all = costOf(nodesOf(u, v, false));
      const times = [all.seconds - without.seconds, all.cpuSeconds - without.cpuSeconds];
      return [name, ...times.map((time) => ((time * 1000) / frames).toFixed(0))];
    });
    const title = "vector-blur: RGBA at 1080p, with streaks in pixels. The time without it is taken off.";
    return { text: `${title}\n\n${table(["Motion", "ms a frame", "CPU ms a frame"], rows)}`, isSound: true };
  },
};
