import { mkdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Finding, Measurement, Setup } from "./measurement.ts";
import { compareWithOurs, compareWithReference, outputFile } from "./pictures/agreement.ts";
import { frameNumbers } from "./plates.ts";
import { table } from "./table.ts";
import { bipack } from "./tools/bipack.ts";
import type { Tool } from "./tools/tool.ts";
import type { Job, Workload } from "./workloads.ts";

/** One tool's showing at one workload. */
interface Entry {
  readonly tool: Tool;
  readonly job: Job;
  readonly runs: Cost[];
  fileBytes: number;
  difference: number;
  /** Why it has no time. */
  fault?: string;
}

function run(entry: Entry, ours: Entry): void {
  const { tool, job, runs } = entry;
  rmSync(job.out, { recursive: true, force: true });
  mkdirSync(job.out, { recursive: true });
  runs.push(measure(tool.recipes[job.workload.name]!(job)));
  entry.fileBytes = frameNumbers(job.frames).reduce((sum, frame) => sum + statSync(outputFile(job, frame)).size, 0);
  if (runs.length === 1) entry.difference = entry === ours ? compareWithReference(job) : compareWithOurs(job, ours.job);
}

/** The tools take turns, so that a busy spell on the machine falls on all of them. Ours comes first. */
function race(workload: Workload, { plates, frames, runs, peers, scratch, progress }: Setup): Entry[] {
  const entries = [bipack, ...peers.filter((peer) => workload.name in peer.recipes)].map((tool): Entry => {
    const job = { workload, plates, frames, out: join(scratch, tool.name) };
    return { tool, job, runs: [], fileBytes: 0, difference: 0 };
  });
  const ours = entries[0]!;
  for (let round = 1; round <= runs; round++) {
    for (const entry of entries) {
      if (ours.fault !== undefined) return [ours];
      if (entry.fault !== undefined) continue;
      progress(`${workload.name}: ${entry.tool.name}, run ${round} of ${runs}`);
      try {
        run(entry, ours);
      } catch (error) {
        entry.fault = (error as Error).message;
      }
    }
  }
  return entries;
}

const secondsOf = (entry: Entry): number => typicalCost(entry.runs).seconds;
const megabytes = (bytes: number, digits: number): string => `${(bytes / 1e6).toFixed(digits)} MB`;

function row(entry: Entry, ours: Entry): string[] {
  const { seconds, cpuSeconds, peakBytes } = typicalCost(entry.runs);
  return [
    entry.tool.name,
    `${seconds.toFixed(2)} s`,
    `${(seconds / secondsOf(ours)).toFixed(2)}×`,
    `${cpuSeconds.toFixed(2)} s`,
    megabytes(peakBytes, 0),
    megabytes(entry.fileBytes, 2),
    `${(entry.difference * 100).toFixed(3)}%`,
  ];
}

function verdict({ goal }: Workload, ours: Entry, peers: readonly Entry[]): string {
  const [fastest] = peers.toSorted((a, b) => secondsOf(a) - secondsOf(b));
  if (fastest === undefined) return "No peer ran.";
  const ratio = secondsOf(fastest) / secondsOf(ours);
  return (
    `The fastest peer, ${fastest.tool.name}, takes ${ratio.toFixed(2)}× our time: the goal of ${goal}× is ` +
    `${ratio >= goal ? "met" : "missed"}. Our files are ${(ours.fileBytes / fastest.fileBytes).toFixed(2)}× the size of its.`
  );
}

function describe(workload: Workload, entries: readonly Entry[]): Finding {
  const timed = entries.filter(({ fault }) => fault === undefined);
  const faults = entries.flatMap(({ tool, fault }) =>
    fault === undefined ? [] : `No time for ${tool.name}: ${fault}`,
  );
  const paragraphs = [`### ${workload.name}: ${workload.work}`];
  const [ours, ...peers] = timed;
  if (ours?.tool === bipack) {
    const rows = timed.map((entry) => row(entry, ours));
    paragraphs.push(table(["Tool", "Time", "Ratio", "CPU", "Peak memory", "Files", "Difference"], rows));
    paragraphs.push(verdict(workload, ours, peers));
  }
  return { text: [...paragraphs, ...faults].join("\n\n"), isSound: faults.length === 0 };
}

/** Times a workload beside every peer that can do it. */
export function sideBySide(workload: Workload): Measurement {
  return { name: workload.name, take: (setup) => describe(workload, race(workload, setup)) };
}
