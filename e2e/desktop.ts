import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Readable } from "node:stream";
import { PACKAGE_ROOT } from "../engine/base/paths.ts";
import { CACHE } from "../testing/cache.ts";
import { isMissing } from "../testing/missing.ts";

export function onPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

/** The folder of a Linux Electron that is already here. Tests download nothing. */
export function electronFolder(): string | undefined {
  return [
    process.env.ELECTRON_OVERRIDE_DIST_PATH,
    join(PACKAGE_ROOT, "node_modules", "electron", "dist"),
    join(CACHE, "electron-runtime-41"),
  ].find((folder) => folder && existsSync(join(folder, "electron")));
}

/** For `test.skip(lacksDesktop(), …)`. */
export const lacksDesktop = (): boolean =>
  isMissing([...(electronFolder() ? [] : ["Electron"]), ...(onPath("Xvfb") ? [] : ["xvfb"])]);

/** The headless shell has no window to set up, which saves over a second of work for each page. */
export const chromiumProgram = (): string | undefined => onPath("chromium-headless-shell") ?? onPath("chromium");

export const lacksChromium = (): boolean => isMissing(chromiumProgram() ? [] : ["chromium"]);

/** For a script that throws before it can close what it started. */
export function endOnExit(child: ChildProcess): void {
  const end = (): void => void child.kill();
  process.once("exit", end);
  child.once("exit", () => process.off("exit", end));
}

export interface Display {
  /** What a process needs to open the app's window there. */
  readonly env: Readonly<Record<string, string>>;
  readonly process: ChildProcess;
}

/** A screen of its own, so that no test takes the focus from another, or from the user. It can keep its pixels in a folder. */
export async function startDisplay(screenFolder?: string): Promise<Display> {
  // Without -noreset it restarts whenever its last client leaves, and refuses one that comes just then.
  const options = ["-displayfd", "3", "-noreset", "-screen", "0", "2560x1440x24", "-nolisten", "tcp"];
  if (screenFolder) options.push("-fbdir", screenFolder);
  const xvfb = spawn("Xvfb", options, { stdio: ["ignore", "ignore", "ignore", "pipe"] });
  endOnExit(xvfb);
  const [number] = await once(xvfb.stdio[3] as Readable, "data");
  const env = {
    DISPLAY: `:${String(number).trim()}`,
    WAYLAND_DISPLAY: "",
    ELECTRON_OVERRIDE_DIST_PATH: electronFolder()!,
  };
  return { env, process: xvfb };
}
