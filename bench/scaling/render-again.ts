// Renders a comp four times in one engine, and prints the median cost of the last three: render-again COMP -m THREADS
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { isMainThread, Worker } from "node:worker_threads";
import type { Engine, Project } from "../../engine/api.ts";
import { startEngine } from "../../engine/engine.ts";
import { type Cost, typicalCost } from "../measure.ts";

async function renderOnce(engine: Engine, project: Project, folder: string): Promise<Cost & { pixels: number }> {
  const pixelsMade = (): number => Object.values(engine.stats().work).reduce((sum, { pixels }) => sum + pixels, 0);
  rmSync(join(folder, "out"), { recursive: true, force: true });
  const [start, usage, pixels] = [performance.now(), process.cpuUsage(), pixelsMade()];
  await project.render();
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(usage);
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  return { seconds, cpuSeconds: (user + system) / 1e6, peakBytes, pixels: pixelsMade() - pixels };
}

async function renderAgain(file: string, threads: number): Promise<void> {
  const folder = dirname(file);
  const engine = await startEngine({ threads });
  const project = engine.open(JSON.parse(readFileSync(file, "utf8")), { folder });
  const render = (): ReturnType<typeof renderOnce> => renderOnce(engine, project, folder);
  const [first, ...later] = [await render(), await render(), await render(), await render()];
  if (later.some(({ pixels }) => pixels !== first.pixels)) throw new Error("the cache stood in for some of a render");
  console.log(JSON.stringify(typicalCost(later)));
  await engine.close();
}

// The engine gets a thread of its own, as it does in `bipack render`.
const [, script, file, flag, threads] = process.argv;
if (isMainThread) new Worker(script!, { argv: [file, flag, threads] });
else await renderAgain(file!, Number(threads));
