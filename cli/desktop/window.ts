import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { built, PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { causeIn } from "./cause.ts";
import { downloadElectron, type Say } from "./download.ts";
import { fetchElectronPackage } from "./electron-package.js";

const KEPT_OUTPUT = 4000;

const PROGRAMS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: "Electron.app/Contents/MacOS/Electron",
  win32: "electron.exe",
};

/** Says why there can be no window. */
export class NoWindow extends Error {}

/** Chromium refuses to run its sandbox as root, and only then do we do without. */
export const electronArguments = (): string[] => [
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  built("electron", "main.cjs"),
];

function findPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve("electron/package.json"));
  } catch {
    return undefined;
  }
}

async function fetchPackage(signal: AbortSignal, say: Say): Promise<string> {
  say("fetching the electron package, which npm left out");
  await fetchElectronPackage(PACKAGE_ROOT, signal);
  return join(PACKAGE_ROOT, "node_modules", "electron");
}

/** Electron's package holds no runtime. It is fetched on first use, so that installing and rendering never need it. */
async function findElectron(signal: AbortSignal, say: Say): Promise<string> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const runtime = override || join(findPackage() ?? (await fetchPackage(signal, say)), "dist");
  const program = join(runtime, PROGRAMS[process.platform] ?? "electron");
  if (existsSync(program)) return program;
  if (override) throw new Error(`ELECTRON_OVERRIDE_DIST_PATH leads to no ${program}`);
  await downloadElectron(dirname(runtime), signal, say);
  return program;
}

/** Shows the editor until its window closes. It gives what went wrong, if the window was open and then crashed. */
export async function showWindow(address: string, signal: AbortSignal, say: Say): Promise<string | undefined> {
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  if (process.platform === "linux" && !env.DISPLAY && !env.WAYLAND_DISPLAY) throw new NoWindow("there is no display");

  const program = await findElectron(signal, say).catch((error: Error): never => {
    throw new NoWindow(error.message);
  });
  const child = spawn(program, electronArguments(), {
    env: { ...env, BIPACK_ADDRESS: address },
    // Electron quits when the channel closes, however this process ends.
    stdio: ["ignore", "ignore", "pipe", "ipc"],
    signal,
    killSignal: "SIGKILL",
  });
  let [output, wasOpen] = ["", false];
  child.stderr!.on("data", (text) => (output = (output + text).slice(-KEPT_OUTPUT)));
  child.on("message", () => (wasOpen = true));

  const [code, killer] = await once(child, "exit").catch((error: Error): never => {
    throw new NoWindow(error.message);
  });
  if (code === 0) return undefined;
  const ending = killer ? `it was ended by ${killer}` : `it exited with code ${code}`;
  if (wasOpen) return ending;
  throw new NoWindow(causeIn(output) ?? ending);
}
