import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Track } from "../ops/track/track.ts";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { FOOTAGE } from "./needs.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

/** Spread over the frame, as a screen's corners are. The plate moves right by `STEP` pixels a frame. */
const PLACES = [
  [738, 350],
  [1640, 206],
  [1520, 560],
  [220, 852],
] as const;
const STEP = 3;
const ALLOWED_ERROR = 0.25;

/** Copies of the same four tracks read no more pixels, so what they add is the cost of matching. */
const COPIES = [1, 5] as const;

function worstError(file: string, frames: number): number {
  const tracks: Track[] = JSON.parse(readFileSync(file, "utf8")).nodes.Tracker.knobs.tracks.value.tracks;
  const errors = tracks.flatMap(({ points }, index) => {
    const [x, y] = PLACES[index % PLACES.length]!;
    if (points.length < frames) return [Number.POSITIVE_INFINITY];
    return points.map(({ frame, at }) => Math.hypot(at[0] - x - STEP * (frame - 1), at[1] - y));
  });
  return Math.max(...errors);
}

export const trackSpeed: Measurement = {
  name: "track",
  needs: [FOOTAGE],
  take({ plates, scratch, frames, runs, progress }) {
    const entries = COPIES.map((copies, index) => {
      const file = join(scratch, `track${index}.bipack`);
      const places = Array.from({ length: copies }, () => PLACES).flat();
      const points = places.map((at, number) => ({ name: `track${number}`, frame: 1, at }));
      const nodes = {
        Plate: { op: "Read", knobs: { file: join(plates, "bg.####.exr") } },
        Tracker: { op: "Tracker", inputs: { in: "Plate" }, knobs: { points } },
      };
      savedComp(file, nodes, frames);
      return { name: String(points.length), file, costs: [] as Cost[] };
    });
    for (let run = 1; run <= runs; run++) {
      progress(`track: run ${run} of ${runs}`);
      for (const { file, costs } of entries) costs.push(measure([...BIPACK, "execute", file, "Tracker"]));
    }

    const errors = entries.map(({ file }) => worstError(file, frames));
    const rows = entries.map(({ name, costs }, index) => {
      const { seconds, cpuSeconds } = typicalCost(costs);
      return [name, seconds.toFixed(2), cpuSeconds.toFixed(2), errors[index]!.toFixed(2)];
    });
    const text = table(["Tracks", "Seconds", "CPU seconds", "Worst error, pixels"], rows);
    const [few, many] = entries.map(({ costs }) => typicalCost(costs).cpuSeconds) as [number, number];
    const share = (100 * (many - few)) / (COPIES[1] - 1) / few;
    const isSound = errors.every((error) => error < ALLOWED_ERROR);
    const verdict = isSound
      ? `Matching is ${share.toFixed(0)}% of the CPU time of four tracks.`
      : `A track is out by more than ${ALLOWED_ERROR} pixels.`;
    return { text: `track: points on the 1080p plate\n\n${text}\n\n${verdict}`, isSound };
  },
};
