import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { built } from "../engine/base/paths.ts";
import { HOST_OPTIONS } from "../scripts/host-options.ts";
import type { Finding, Measurement, Setup } from "./measurement.ts";
import type { Figures } from "./paint/timings.ts";
import { table } from "./table.ts";

const COUNTS = [2000, 20_000] as const;

async function take({ scratch, runs, progress }: Setup): Promise<Finding> {
  // The engine's source needs a build, and it finds the rest of Bipack from where that lies.
  const program = built("bench", "paint.js");
  await build({
    ...HOST_OPTIONS,
    entryPoints: [fileURLToPath(new URL("paint/timings.ts", import.meta.url))],
    outfile: program,
    format: "esm",
    banner: {
      js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
    },
  });
  const [few, many] = COUNTS.map((count): Figures => {
    progress(`paint: ${count} strokes`);
    return JSON.parse(execFileSync(process.execPath, [program, scratch, `${count}`, `${runs}`], { encoding: "utf8" }));
  }) as [Figures, Figures];

  const rows = Object.entries(few.times).map(([name, time]) => [
    name,
    ...[time, many.times[name]!].map((each) => `${each.toFixed(each < 100 ? 1 : 0)} ms`),
    (many.times[name]! / time).toFixed(1),
  ]);
  const title =
    "paint: pen strokes with all nine tools, on RGBA 1080p, in a warm engine. The viewer's picture is 960×540. " +
    "Goals: a frame with 2,000 strokes in under 500 ms, and each ratio at most 11.";
  const heads = ["", ...COUNTS.map((count) => `${count.toLocaleString("en")} strokes`), "Ratio"];
  const isSound = few.isSound && many.isSound;
  return { text: `${title}\n\n${table(heads, rows)}${isSound ? "" : "\n\nA picture was wrong."}`, isSound };
}

export const paintSpeed: Measurement = { name: "paint", needs: [], take };
