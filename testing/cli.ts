import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Comp } from "../comp/document/document.ts";
import { bundleOptions } from "../engine/bundles/bundle-options.ts";

export const BIPACK = fileURLToPath(new URL("../bin/bipack.js", import.meta.url));

export interface Outcome {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly ended: Promise<Outcome>;
}

/** Starts the real command in `folder`, which is also its home, so that the user's own plugins stay out. */
export function startBipack(folder: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Running {
  const child = spawn(process.execPath, [BIPACK, ...args], {
    cwd: folder,
    env: { ...process.env, HOME: folder, BIPACK_PATH: "", ...env },
    timeout: 110_000,
    killSignal: "SIGKILL",
  });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string): void => {
      printed[name] += text;
    });
  }
  const ended = new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...printed }));
  });
  return { child, ended };
}

export const bipack = (folder: string, ...args: string[]): Promise<Outcome> => startBipack(folder, args).ended;

export const lines = (text: string): string[] => text.split("\n").filter((line) => line !== "");

/** What `--json` printed. */
export const events = ({ stdout }: Outcome): Record<string, unknown>[] => lines(stdout).map((line) => JSON.parse(line));

/** Every file under `folder`, hidden ones included, but for the records of what each was made from. */
export function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
    (entry) => !entry.isDirectory() && basename(entry.parentPath) !== ".bipack",
  );
  return entries.map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1)).sort();
}

/** Writes `shot.bipack`, of three small frames, and gives its folder back. */
export function withComp(folder: string, nodes: Comp["nodes"], settings: Comp["settings"] = {}): string {
  const comp = { bipack: 1, settings: { first: 1, last: 3, format: [16, 8], ...settings }, nodes };
  writeFileSync(join(folder, "shot.bipack"), JSON.stringify(comp));
  return folder;
}

/** Builds the plugin whose source is `entry` into `folder`, and gives that folder back. */
export async function buildBundle(entry: URL, folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "menu.json"), '{ "items": [] }');
  await build(bundleOptions(fileURLToPath(entry), join(folder, "bundle.js")));
  return folder;
}

/** The bundle `trouble`, from cli-plugin.ts. */
export const buildTroubleBundle = (folder: string): Promise<string> =>
  buildBundle(new URL("cli-plugin.ts", import.meta.url), folder);

/** The bundle `studio`, from hooks-plugin.ts. */
export const buildStudioBundle = (folder: string): Promise<string> =>
  buildBundle(new URL("hooks-plugin.ts", import.meta.url), folder);

/** The bundle `space`, from space-plugin.ts. */
export const buildSpaceBundle = (folder: string): Promise<string> =>
  buildBundle(new URL("space-plugin.ts", import.meta.url), folder);

/** A Constant, named `Source`, into a Write. */
export function constantTo(file: string, color: unknown = 0.5): Comp["nodes"] {
  return {
    Source: { op: "Constant", knobs: { color } },
    Write1: { op: "Write", inputs: { in: "Source" }, knobs: { file } },
  };
}
