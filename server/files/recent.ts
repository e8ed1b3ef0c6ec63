import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { PACKAGE_ROOT } from "../../engine/paths.ts";
import type { CompEntry } from "../protocol.ts";
import { readState, userPath, writeState } from "./user-state.ts";

const MAX_RECENT = 12;
const FIRST_EXAMPLE = "first.bipack";

const recentFiles = (): string[] => readState(userPath("recent.json"), z.array(z.string())) ?? [];

function entryIfPresent(file: string): CompEntry[] {
  try {
    return [{ file, modified: statSync(file).mtimeMs }];
  } catch {
    return [];
  }
}

export const recentComps = (): CompEntry[] => recentFiles().flatMap(entryIfPresent);

export function addRecent(file: string): void {
  const files = [...new Set([file, ...recentFiles()])].slice(0, MAX_RECENT);
  writeState(userPath("recent.json"), files);
}

export function exampleComps(): CompEntry[] {
  const folder = join(PACKAGE_ROOT, "examples");
  const names = readdirSync(folder).filter((name) => name.endsWith(".bipack"));
  return [...new Set([FIRST_EXAMPLE, ...names.sort()])].flatMap((name) => entryIfPresent(join(folder, name)));
}
