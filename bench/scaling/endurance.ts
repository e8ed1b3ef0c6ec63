import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Comp, CompNode } from "../../comp/document/document.ts";
import { through } from "../../testing/nodes.ts";
import { measure } from "../measure.ts";
import type { Finding, Measurement } from "../measurement.ts";
import { LINUX, TIMER } from "../needs.ts";
import { inARow, renderCommand } from "./comps.ts";

const GROWTH = { frames: 17_500, settled: 2000, allowed: 1.1 };
const STALL_FRAMES = 2400;
const NOISE: CompNode = { op: "Noise", knobs: { size: 20, octaves: 2, zoffset: { expr: "frame / 10" } } };

const residentBytes = (pid: number): number =>
  1024 * Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]);

async function growth(folder: string): Promise<Finding> {
  const nodes = inARow(NOISE, [
    ["Transform", { translate: [{ expr: "sin(frame) * 9" }, 0] }],
    ["Blur", { size: 6 }],
  ]);
  const [program, ...args] = renderCommand(
    folder,
    nodes,
    { last: GROWTH.frames, format: [256, 256] },
    "-c",
    "256M",
    "--json",
  );
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "exit");
  const samples: number[] = [];
  for await (const line of createInterface(child.stdout)) {
    const { event, done, file } = JSON.parse(line);
    if (event === "wrote") rmSync(file);
    // A little before the end, while the process is still there to be asked.
    if (event === "frame" && [GROWTH.settled, GROWTH.frames - 100].includes(done))
      samples.push(residentBytes(child.pid!));
  }
  const [code] = await ended;
  const [early = Number.NaN, late = Number.NaN] = samples;
  const text = `${GROWTH.frames} frames of blurred, moving noise: ${(early / 1e6).toFixed(0)} MB at frame ${GROWTH.settled}, and ${(late / 1e6).toFixed(0)} MB at the end.`;
  return { text, isSound: code === 0 && late <= early * GROWTH.allowed };
}

function stalls(folder: string): Finding {
  const settings = { last: STALL_FRAMES, format: [64, 64] };
  measure(renderCommand(join(folder, "source"), inARow(NOISE, []), settings));
  const sizes = [1, 2, 3, 4, 5, 6, 7, 8];
  const inputs = Object.fromEntries(
    sizes.map((size) => [size === 8 ? "B" : size === 1 ? "A" : `A${size}`, `Blur${size}`]),
  );
  const nodes: Comp["nodes"] = {
    Plate: { op: "Read", knobs: { file: "../source/out/o.####.exr" } },
    ...Object.fromEntries(sizes.map((size) => [`Blur${size}`, through("Blur", "Plate", { size })])),
    Sum: { op: "Merge", inputs, knobs: { operation: "plus" } },
    Out: through("Write", "Sum", { file: "out/o.####.exr" }),
  };
  const [one, many] = ["1", "16"].map((threads) =>
    measure(renderCommand(join(folder, threads), nodes, settings, "-m", threads, "-c", "16K")),
  );
  const fileOf = (threads: string, name: string): Buffer => readFileSync(join(folder, threads, "out", name));
  const same = readdirSync(join(folder, "1", "out")).filter(
    (name) => name.endsWith(".exr") && fileOf("1", name).equals(fileOf("16", name)),
  );
  const text =
    `${STALL_FRAMES} frames through 8 branches, with a cache smaller than a frame: ${one!.seconds.toFixed(1)} s on 1 thread ` +
    `and ${many!.seconds.toFixed(1)} s on 16. ${same.length} files are the same.`;
  return { text, isSound: same.length === STALL_FRAMES };
}

/** The long runs on which other compositors have leaked or stalled. */
export const endurance: Measurement = {
  name: "endurance",
  needs: [TIMER, LINUX],
  async take({ scratch, progress }) {
    progress("endurance: a few minutes");
    const findings = [await growth(join(scratch, "growth")), stalls(join(scratch, "stalls"))];
    return {
      text: ["### endurance", ...findings.map(({ text }) => text)].join("\n\n"),
      isSound: findings.every(({ isSound }) => isSound),
    };
  },
};
