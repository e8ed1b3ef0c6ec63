import { readFileSync } from "node:fs";
import { join } from "node:path";
import { circle } from "../ops/roto/samples.ts";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

const COUNT = 100;
const FEATHER = 20;

const radiusOf = (index: number): number => 50 + ((index * 37) % 101);

/** Circles all over the frame. Every point is keyed, so that no frame finds its pixels in the cache. */
const SHAPES = Array.from({ length: COUNT }, (_, index) => ({
  feather: FEATHER,
  opacity: 0.5,
  operation: "plus",
  points: circle(175 + (index % 10) * 168, 175 + Math.floor(index / 10) * 76, radiusOf(index)).map((point) => ({
    ...point,
    at: point.at.map((from) => ({
      keys: [
        [1, from],
        [100, from + 40],
      ],
    })),
  })),
}));

/** A ring that falls off by smoothstep holds 2π(r·f/2 + 3f²/20). */
const lightOf = (radius: number): number => Math.PI * (radius ** 2 + radius * FEATHER + 0.3 * FEATHER ** 2);
const LIGHT = SHAPES.reduce((sum, { opacity }, index) => sum + opacity * lightOf(radiusOf(index)), 0);

/** A CurveTool asks for the pictures, and its averages check them. */
export const rotoSpeed: Measurement = {
  name: "roto",
  needs: [TIMER],
  take({ scratch, frames, runs }) {
    const file = join(scratch, "roto.bipack");
    function costOf(shapes: typeof SHAPES): Cost {
      const nodes = { Roto: { op: "Roto", knobs: { shapes } }, Curves: { op: "CurveTool", inputs: { in: "Roto" } } };
      savedComp(file, nodes, frames);
      return typicalCost(Array.from({ length: runs }, () => measure([...BIPACK, "execute", file, "Curves"])));
    }
    const [one, all] = [costOf(SHAPES.slice(0, 1)), costOf(SHAPES)];
    const [seconds, cpuSeconds] = [all.seconds - one.seconds, all.cpuSeconds - one.cpuSeconds];
    const stats: { average: number[] }[] = JSON.parse(readFileSync(file, "utf8")).nodes.Curves.knobs.stats.value.frames;
    const error = Math.max(...stats.map(({ average }) => Math.abs((average[3]! * 1920 * 1080) / LIGHT - 1)));
    const row = [
      ...[seconds, cpuSeconds].map((time) => ((time * 1000) / frames).toFixed(0)),
      `${(error * 100).toFixed(3)}%`,
    ];
    const title = `roto: ${COUNT} keyed circles, 100 to 300 pixels wide with a feather of ${FEATHER}, at 1080p. The time with one is taken off. Goal: under 200 ms.`;
    return {
      text: `${title}\n\n${table(["ms a frame", "CPU ms a frame", "Error in the sum"], [row])}`,
      isSound: error < 0.001,
    };
  },
};
