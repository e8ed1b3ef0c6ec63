import { statSync } from "node:fs";
import { join } from "node:path";
import type { Comp } from "../comp/document/document.ts";
import { type Cost, measure } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { compIn, renderCommand } from "./scaling/comps.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

const RANGES = [100, 600] as const;
const ALLOWED_GROWTH = 1.25;

/** A panning shot, with a matte that crosses it. Only the rendered range differs between two of them. */
const SHOT: Comp["nodes"] = {
  Canvas: { op: "Constant" },
  Shot: {
    op: "Expression",
    inputs: { in: "Canvas" },
    knobs: {
      temps: [
        ["u", "x + frame * 15.3"],
        ["thing", "abs(x - frame * 40 % width) < 150 && abs(y - 500) < 300"],
      ],
      expr0: "thing ? 1 : fract(u / 90) * 0.5 + 0.1",
      expr1: "thing ? 0 : fract((u + y) / 170) * 0.5 + 0.1",
      expr2: "thing ? 0 : y / height",
      expr3: "thing",
    },
  },
  Camera: { op: "Transform", inputs: { in: "Canvas" }, knobs: { translate: [{ expr: "frame * -15.3" }, 0] } },
  Plate: { op: "Remove", inputs: { in: "Shot" }, knobs: { channels: "alpha" } },
  Clean: { op: "CleanPlate", inputs: { in: "Plate", matte: "Shot", motion: "Camera" } },
  Out: { op: "Write", inputs: { in: "Clean" }, knobs: { file: "out/o.####.jpg" } },
};

const megabytes = ({ peakBytes }: Cost): string => (peakBytes / 1e6).toFixed(0);

export const cleanPlateMemory: Measurement = {
  name: "clean-plate",
  needs: [TIMER],
  take({ scratch, frames, progress }) {
    const runs = RANGES.map((last) => {
      progress(`clean-plate: ${last} frames`);
      const folder = join(scratch, `clean-plate${last}`);
      const middle = Math.max(1, Math.round((last - frames) / 2));
      const render = renderCommand(folder, SHOT, { last }, "-F", `${middle}-${middle + frames - 1}`);
      const executing = measure([...BIPACK, "execute", compIn(folder), "Clean"]);
      return { last, executing, rendering: measure(render), bytes: statSync(compIn(folder)).size };
    });
    const rows = runs.map(({ last, executing, rendering, bytes }) => [
      String(last),
      ...[executing, rendering].flatMap((cost) => [cost.seconds.toFixed(1), megabytes(cost)]),
      (bytes / 1000).toFixed(0),
    ]);
    const heads = ["Range", "Execute, s", "Peak, MB", `Render ${frames} frames, s`, "Peak, MB", "Comp, KB"];
    const [short, long] = runs as [(typeof runs)[0], (typeof runs)[0]];
    const isSound = (["executing", "rendering"] as const).every(
      (job) => long[job].peakBytes <= ALLOWED_GROWTH * short[job].peakBytes,
    );
    const verdict = isSound ? "" : "\n\nMemory has grown with the range.";
    return { text: `### clean-plate\n\nA 1080p pan with a matte.\n\n${table(heads, rows)}${verdict}`, isSound };
  },
};
