import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Comp } from "../comp/document.ts";
import { PYTHON } from "./python.ts";

/** The benchmark's comps and the tool that makes its footage are kept beside the repository. */
export const SHARED = fileURLToPath(new URL("../../shared", import.meta.url));

export const slapComp = (): Comp => JSON.parse(readFileSync(join(SHARED, "bench", "slap.bipack"), "utf8"));

export const frameFile = (folder: string, name: string, frame: number, extension = "exr"): string =>
  join(folder, `${name}.${String(frame).padStart(4, "0")}.${extension}`);

export const frameNumbers = (frames: number): number[] => Array.from({ length: frames }, (_, index) => index + 1);

export function hasPlates(folder: string, frames: number): boolean {
  return frameNumbers(frames).every((frame) =>
    ["bg", "fg"].every((name) => existsSync(frameFile(folder, name, frame))),
  );
}

/** 1080p unless a size is given. Frames that exist are kept. */
export function makePlates(folder: string, frames: number, size: readonly number[] = []): void {
  execFileSync(PYTHON, [join(SHARED, "tools", "make-plates"), folder, ...[frames, ...size].map(String)]);
}
