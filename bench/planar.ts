import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PlaneTrack } from "../ops/planar/plane-track.ts";
import { moveBy } from "../sdk/imaging/matrix.ts";
import type { XY } from "../sdk/knobs.ts";
import { measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { FOOTAGE } from "./needs.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

const cornersOf = (x: number, y: number, r: number, t: number): XY[] => [
  [x, y],
  [r, y],
  [r, t],
  [x, t],
];

const SHAPES = { "300×200": cornersOf(600, 250, 900, 450), "1600×900": cornersOf(100, 90, 1700, 990) };
/** The plate moves right by this many pixels a frame. */
const STEP = 3;
const ALLOWED_ERROR = 0.25;

function worstError(file: string, corners: readonly XY[]): number {
  const track: PlaneTrack = JSON.parse(readFileSync(file, "utf8")).nodes.Plane.knobs.track.value;
  const errors = track.frames.flatMap((each) =>
    "lost" in each
      ? Number.POSITIVE_INFINITY
      : corners
          .map((corner) => moveBy(each.matrix, corner))
          .map(([x, y], at) => Math.hypot(x - corners[at]![0] - STEP * (each.frame - 1), y - corners[at]![1])),
  );
  return Math.max(...errors);
}

export const planarSpeed: Measurement = {
  name: "planar",
  needs: [FOOTAGE],
  take({ plates, scratch, frames, runs, progress }) {
    const results = Object.entries(SHAPES).map(([name, corners]) => {
      progress(`planar: ${name}`);
      const file = join(scratch, "planar.bipack");
      const Plate = { op: "Read", knobs: { file: join(plates, "bg.####.exr") } };
      const shapes = [{ points: corners.map((at) => ({ at })) }];
      savedComp(file, { Plate, Plane: { op: "PlanarTracker", inputs: { in: "Plate" }, knobs: { shapes } } }, frames);
      const costs = Array.from({ length: runs }, () => measure([...BIPACK, "execute", file, "Plane"]));
      return { name, ...typicalCost(costs), error: worstError(file, corners) };
    });
    const rows = results.map(({ name, seconds, cpuSeconds, error }) => [
      name,
      seconds.toFixed(2),
      cpuSeconds.toFixed(2),
      error.toFixed(3),
    ]);
    const text = table(["Shape", "Seconds", "CPU seconds", "Worst corner, pixels"], rows);
    return {
      text: `planar: a plane on the 1080p plate\n\n${text}`,
      isSound: results.every(({ error }) => error < ALLOWED_ERROR),
    };
  },
};
