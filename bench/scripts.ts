import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../engine/base/paths.ts";
import { measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { BIPACK } from "./tools/bipack.ts";

const SHOTS = 50;

const example = (name: string): string => join(PACKAGE_ROOT, "examples", "scripts", name);

export const scriptSpeed: Measurement = {
  name: "shots",
  needs: [TIMER],
  take({ scratch, runs }) {
    const [csv, out] = [join(scratch, "shots.csv"), join(scratch, "shots")];
    const rows = Array.from({ length: SHOTS }, (_, at) => `s${at},1001,1048,${1 + at / 100}`);
    writeFileSync(csv, ["shot,first,last,gain", ...rows].join("\n"));
    const run = [...BIPACK, "run", example("make-shots.ts"), example("template.bipack"), csv, out] as const;
    const { seconds } = typicalCost(Array.from({ length: runs }, () => measure(run)));
    return {
      text: `shots: a script opens, edits, saves and checks ${SHOTS} shots in ${seconds.toFixed(2)} s. The goal is under 5 s`,
      isSound: readdirSync(out).length === SHOTS,
    };
  },
};
