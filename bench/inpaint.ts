import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

const HOLE = [860, 440, 1060, 640];
const MOST_ERROR = 0.02;

/** Both differ at each frame, so no cache can stand in for the work. */
const GRADIENT = "x / 2400 + y / 5400 + frame / 1000";
const BRICKS = "(y % 24 < 4 || (x + 30 * floor(y / 24)) % 60 < 4 ? 0.1 : 0.7) + frame / 1000";

const CASES = [
  { name: "smooth", picture: GRADIENT, knobs: {} },
  {
    name: "texture, at the reference frame",
    picture: BRICKS,
    knobs: { mode: "texture", reference_frame: { expr: "frame" } },
  },
  { name: "texture, at other frames", picture: BRICKS, knobs: { mode: "texture" } },
];

/** A white disc is painted on the picture and removed. The CurveTool measures how far that is from the picture. */
const nodesOf = (picture: string, knobs: object): object => ({
  Black: { op: "Constant" },
  Truth: {
    op: "Expression",
    knobs: { expr0: picture, expr1: picture, expr2: picture, expr3: "1" },
    inputs: { in: "Black" },
  },
  Disc: { op: "Radial", knobs: { area: HOLE, softness: 0 } },
  Spoilt: { op: "Merge", inputs: { A: "Disc", B: "Truth" } },
  Matte: { op: "Dilate", knobs: { size: 1 }, inputs: { in: "Disc" } },
  Inpaint: { op: "Inpaint", knobs, inputs: { in: "Spoilt", matte: "Matte" } },
  Error: { op: "Merge", knobs: { operation: "difference" }, inputs: { A: "Inpaint", B: "Truth" } },
  Curves: { op: "CurveTool", inputs: { in: "Error" } },
});

export const inpaintSpeed: Measurement = {
  name: "inpaint",
  needs: [TIMER],
  take({ scratch, frames, runs }) {
    const file = join(scratch, "inpaint.bipack");
    function costOf(nodes: object): Cost {
      savedComp(file, nodes, frames);
      return typicalCost(Array.from({ length: runs }, () => measure([...BIPACK, "execute", file, "Curves"])));
    }
    const results = CASES.map(({ name, picture, knobs }) => {
      const [without, all] = [costOf(nodesOf(picture, { disable: true })), costOf(nodesOf(picture, knobs))];
      const stats: { max: number[] }[] = JSON.parse(readFileSync(file, "utf8")).nodes.Curves.knobs.stats.value.frames;
      const times = [all.seconds - without.seconds, all.cpuSeconds - without.cpuSeconds];
      return { name, times, error: Math.max(...stats.flatMap(({ max }) => max.slice(0, 3))) };
    });
    const rows = results.map(({ name, times, error }) => [
      name,
      ...times.map((time) => ((time * 1000) / frames).toFixed(0)),
      `${(error * 100).toFixed(3)}%`,
    ]);
    const title =
      "inpaint: a hole 200 pixels wide at 1080p, in a gradient or in bricks. The time without it is taken off. " +
      "Goal for smooth: under 200 ms, and within 2%.";
    return {
      text: `${title}\n\n${table(["Mode", "ms a frame", "CPU ms a frame", "Largest error"], rows)}`,
      isSound: results.every(({ error }) => error < MOST_ERROR),
    };
  },
};
