import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { corpus } from "../testing/corpus.ts";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { FFMPEG, FOOTAGE, type Need } from "./needs.ts";
import { askPython, runPython } from "./python.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";
import { ffmpeg } from "./tools/ffmpeg.ts";

const SCRIPT = new URL("denoise.py", import.meta.url);

const truth = (...paths: string[]): string[] => paths.map((path) => corpus("truth", `${path}.png`));
const WHALE = truth("interp/RubberWhale/frame09", "flow/RubberWhale/frame10", "flow/RubberWhale/frame11");
const URBAN = truth("interp/Urban3/frame10", "interp/Urban3/frame10i11", "interp/Urban3/frame11");

/** `dctdnoiz` is given the best of `sigmas`, where Denoise has only its defaults. */
const CASES = [
  { name: "RubberWhale, 8/255", clean: WHALE, noise: "8", sigmas: [7, 8, 9] },
  { name: "RubberWhale, 20/255", clean: WHALE, noise: "20", sigmas: [17, 20, 23] },
  { name: "RubberWhale, film", clean: WHALE, noise: "film", sigmas: [6, 10, 14] },
  { name: "Urban3, 3/255", clean: URBAN, noise: "3", sigmas: [2, 3, 4] },
  { name: "Urban3, film", clean: URBAN, noise: "film", sigmas: [10, 14, 20] },
] as const;
const GOAL = 37.6;

const CLIPS: Need = { name: "the corpus", isMet: () => [...WHALE, ...URBAN].every((file) => existsSync(file)) };
/** The same as FOOTAGE, but no plates are made for it. */
const NUMPY: Need = { ...FOOTAGE };

export const denoiseQuality: Measurement = {
  name: "denoise-quality",
  needs: [CLIPS, FFMPEG, NUMPY],
  take({ scratch, progress }) {
    const at = (name: string): string => join(scratch, name);
    const branch = (name: string, knobs: object): object => ({
      [`${name}In`]: { op: "Read", knobs: { file: at("noisy.#.png"), ...knobs } },
      [name]: { op: "Denoise", inputs: { in: `${name}In` } },
      [`${name}Out`]: { op: "Write", inputs: { in: name }, knobs: { file: at(`${name}.#.png`), ...knobs } },
    });
    const comp = savedComp(at("quality.bipack"), { ...branch("Linear", {}), ...branch("Raw", { raw: true }) }, 3);
    const scores = CASES.map(({ name, clean, noise, sigmas }) => {
      progress(`denoise-quality: ${name}`);
      runPython(SCRIPT, ["noisy", scratch, noise, ...clean]);
      execFileSync(BIPACK[0], [...BIPACK.slice(1), "render", comp, "--execute", "-F", "2"], { stdio: "pipe" });
      const peers = sigmas.map((sigma) => at(`peer${sigma}.png`));
      const outputs = sigmas.flatMap((sigma, index) => ["-vf", `dctdnoiz=sigma=${sigma}`, peers[index]!]);
      execFileSync("ffmpeg", ["-nostdin", "-v", "error", "-y", "-i", at("noisy.2.png"), ...outputs]);
      const results = ["noisy", "Linear", "Raw"].map((each) => at(`${each}.2.png`));
      const found = askPython<number[]>(SCRIPT, ["psnr", clean[1]!, ...results, ...peers]);
      return [...found.slice(0, results.length), Math.max(...found.slice(results.length))];
    });
    const rows = scores.map((row, index) => [CASES[index]!.name, ...row.map((score) => score.toFixed(1))]);
    const text = table(
      ["Clip and noise", "Noisy", "Denoise, linear", "Denoise, raw", `dctdnoiz ${ffmpeg.version()}`],
      rows,
    );
    const title = `denoise-quality: PSNR in dB of the middle one of three 8-bit frames. The first row's goal is ${GOAL}.`;
    return { text: `${title}\n\n${text}`, isSound: Math.min(...scores[0]!.slice(1, 3)) >= GOAL };
  },
};

export const denoiseSpeed: Measurement = {
  name: "denoise",
  needs: [FOOTAGE],
  take({ plates, scratch, frames, runs, progress }) {
    const write = (source: string): object => ({
      op: "Write",
      inputs: { in: source },
      knobs: { file: join(scratch, `${source}.#.exr`) },
    });
    const nodes = {
      Plate: { op: "Read", knobs: { file: join(plates, "bg.####.exr") } },
      Denoise: { op: "Denoise", inputs: { in: "Plate" } },
      Comp: { op: "Grade", inputs: { in: "Plate" }, knobs: { multiply: 0.5 } },
      Soft: { op: "Blur", inputs: { in: "Plate" }, knobs: { size: 3 } },
      Mask: { op: "Radial", knobs: { area: [600, 200, 1300, 900] } },
      Regrain: { op: "Regrain", inputs: { in: "Comp", plate: "Plate", denoised: "Soft", mask: "Mask" } },
      Grain: { op: "Grain", inputs: { in: "Plate", profile: "Denoise" } },
      ...Object.fromEntries(["Plate", "Denoise", "Regrain", "Grain"].map((name) => [`${name}Out`, write(name)])),
    };
    const comp = savedComp(join(scratch, "denoise.bipack"), nodes, frames);
    const render = (name: string, ...more: string[]): string[] => ["render", comp, "-X", `${name}Out`, ...more];
    const jobs = [
      { name: "Execute Denoise", args: ["execute", comp, "Denoise"], count: 1 },
      { name: "Denoise, one frame", args: render("Denoise", "-F", String(Math.ceil(frames / 2))), count: 1 },
      { name: "Denoise, each frame", args: render("Denoise"), count: frames },
      { name: "Regrain with a mask, each frame", args: render("Regrain"), count: frames },
      { name: "Grain with a profile, each frame", args: render("Grain"), count: frames },
      { name: "A copy, each frame", args: render("Plate"), count: frames },
    ].map((job) => ({ ...job, costs: [] as Cost[] }));
    for (let run = 1; run <= runs; run++) {
      progress(`denoise: run ${run} of ${runs}`);
      for (const { args, costs } of jobs) costs.push(measure([...BIPACK, ...args]));
    }
    const rows = jobs.map(({ name, count, costs }) => {
      const { seconds, cpuSeconds, peakBytes } = typicalCost(costs);
      return [name, (seconds / count).toFixed(2), (cpuSeconds / count).toFixed(2), (peakBytes / 2 ** 20).toFixed(0)];
    });
    const title = "denoise: the 1080p plate, from EXR to EXR, with start-up. Denoise's goal is under 1.5 s a frame.";
    return { text: `${title}\n\n${table(["Job", "Seconds", "CPU seconds", "Peak MB"], rows)}`, isSound: true };
  },
};
