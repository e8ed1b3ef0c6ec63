import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { graphSpeed } from "./editor/graph.ts";
import { viewerSpeed } from "./editor/viewer.ts";
import { expressionSpeed } from "./expression.ts";
import { filterSpeed } from "./filters.ts";
import type { Measurement } from "./measurement.ts";
import { hasPlates, makePlates } from "./plates.ts";
import { pluginSpeed } from "./plugin/measurement.ts";
import { rotoSpeed } from "./roto.ts";
import { endurance } from "./scaling/endurance.ts";
import { SCALING } from "./scaling/index.ts";
import { sideBySide } from "./side-by-side.ts";
import { bipack } from "./tools/bipack.ts";
import { PEERS } from "./tools/index.ts";
import type { Tool } from "./tools/tool.ts";
import { trackSpeed } from "./track.ts";
import { WORKLOADS } from "./workloads.ts";

const MEASUREMENTS: readonly Measurement[] = [
  ...WORKLOADS.map(sideBySide),
  ...SCALING,
  endurance,
  filterSpeed,
  rotoSpeed,
  pluginSpeed,
  trackSpeed,
  expressionSpeed,
  viewerSpeed,
  graphSpeed,
];

interface Options {
  readonly peers: readonly Tool[];
  readonly runs: number;
  readonly frames: number;
  readonly plates: string;
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(text);
}

function parsePeers(text: string): Tool[] {
  if (text === "none") return [];
  return [...new Set(text.toLowerCase().split(","))].map((name): Tool => {
    const peer = PEERS.find((each) => each.name.toLowerCase() === name);
    if (peer === undefined) throw new InvalidArgumentError(`Choose from ${PEERS.map((each) => each.name).join(", ")}.`);
    return peer;
  });
}

/** Says what is measured, on what and against whom. Gives the peers that are installed. */
function introduce({ peers, runs, frames }: Options): Tool[] {
  const found = peers.map((tool) => ({ tool, version: tool.version() }));
  const installed = found.filter(({ version }) => version !== undefined);
  const missing = found.filter(({ version }) => version === undefined);
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model ?? "an unknown processor"}`;
  console.log(`Bipack ${bipack.version()} on Node ${process.versions.node}, ${machine}.`);
  console.log(`Frames: ${frames}. Runs: ${runs}. Times are medians, of the whole process unless a row says otherwise.`);
  if (installed.length > 0) {
    const versions = installed.map(({ tool, version }) => `${tool.name} ${version}`).join(", ");
    console.log(`Peers: ${versions}. These are the installed releases, not the newest.`);
  }
  if (missing.length > 0) console.log(`Not installed: ${missing.map(({ tool }) => tool.name).join(", ")}.`);
  return installed.map(({ tool }) => tool);
}

async function bench(names: readonly string[], options: Options): Promise<void> {
  const { runs, frames } = options;
  const plates = resolve(options.plates);
  const peers = introduce(options);
  if (!hasPlates(plates, frames)) {
    console.error(`Making plates in ${plates}`);
    makePlates(plates, frames);
  }
  const scratch = mkdtempSync(join(tmpdir(), "bipack-bench-"));
  try {
    for (const measurement of MEASUREMENTS.filter(({ name }) => names.length === 0 || names.includes(name))) {
      const { text, isSound } = await measurement.take({
        plates,
        scratch,
        frames,
        runs,
        peers,
        progress: console.error,
      });
      console.log(`\n${text}`);
      if (!isSound) process.exitCode = 1;
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

await new Command("npm run bench --")
  .description("Times Bipack beside its peers, once their pictures are shown to agree.")
  .addArgument(new Argument("[WORKLOAD...]", "Default: all.").choices(MEASUREMENTS.map(({ name }) => name)))
  .addOption(new Option("--peers <A,B>", "Only these peers, or none.").argParser(parsePeers).default(PEERS, "all"))
  .option("--runs <N>", "Runs of each tool.", parseCount, 3)
  .option("--frames <N>", "Frames in each run.", parseCount, 24)
  .option("--plates <DIR>", "The footage, which is made if it is absent.", join(tmpdir(), "plates"))
  .addHelpText("after", "\nExample:\n  npm run bench -- slap copy --peers blender --runs 5")
  .action(bench)
  .parseAsync();
