// Renders a comp twice in one engine, and prints the cost of the second time: render-again COMP -m THREADS
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { startEngine } from "../../engine/engine.ts";
import type { Cost } from "../measure.ts";

const [file, , threads] = process.argv.slice(2);
const folder = dirname(file!);
const engine = await startEngine({ threads: Number(threads) });
const project = engine.open(JSON.parse(readFileSync(file!, "utf8")), { folder });

const pixelsMade = (): number => Object.values(engine.stats().work).reduce((sum, { pixels }) => sum + pixels, 0);

async function render(): Promise<Cost & { pixels: number }> {
  rmSync(join(folder, "out"), { recursive: true, force: true });
  const [start, usage, pixels] = [performance.now(), process.cpuUsage(), pixelsMade()];
  await project.render();
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(usage);
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  return { seconds, cpuSeconds: (user + system) / 1e6, peakBytes, pixels: pixelsMade() - pixels };
}

const [first, again] = [await render(), await render()];
if (again.pixels !== first.pixels) throw new Error("the cache stood in for some of the second render");
console.log(JSON.stringify(again));
await engine.close();
