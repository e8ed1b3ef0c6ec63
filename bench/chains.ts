import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeData } from "../comp/data/stored.ts";
import type { Comp, CompNode } from "../comp/document/document.ts";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Setup } from "./measurement.ts";
import { savedComp } from "./saved-comp.ts";
import { BIPACK } from "./tools/bipack.ts";

/** A source that differs at each frame, and costs next to nothing. */
export const CHAIN_SOURCE: CompNode = {
  op: "CheckerBoard",
  knobs: { boxsize: 7, color1: [{ expr: "0.5 + frame / 100" }, 0.4, 0.2] },
};

export interface TimedChain {
  readonly name: string;
  readonly cost: Cost;
  /** The average, least and greatest value of each channel of each frame. */
  readonly stats: readonly number[];
}

function statsIn(file: string): number[] {
  const { value } = JSON.parse(readFileSync(file, "utf8")).nodes.Curves.knobs.stats;
  const { frames } = decodeData(value) as { frames: Record<"average" | "min" | "max", number[]>[] };
  return frames.flatMap(({ average, min, max }) => [...average, ...min, ...max]);
}

/**
 * Runs each chain, which ends in a node named `End`, into a CurveTool. No file is read and no picture is written,
 * so the per-pixel ops are most of the time.
 */
export function timeChains(
  title: string,
  chains: Readonly<Record<string, Comp["nodes"]>>,
  { scratch, frames, runs, progress }: Setup,
  flags: readonly string[] = [],
): TimedChain[] {
  const entries = Object.entries(chains).map(([name, chain]) => {
    const file = join(scratch, `${name}.bipack`);
    const nodes = { ...chain, Curves: { op: "CurveTool", inputs: { in: "End" } } };
    savedComp(file, nodes, frames);
    return { name, file, costs: [] as Cost[] };
  });
  for (let run = 1; run <= runs; run++) {
    progress(`${title}: run ${run} of ${runs}`);
    for (const { file, costs } of entries) costs.push(measure([...BIPACK, "execute", file, "Curves", ...flags]));
  }
  return entries.map(({ name, file, costs }) => ({ name, cost: typicalCost(costs), stats: statsIn(file) }));
}
