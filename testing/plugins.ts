import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildPlugin } from "../cli/plugin/authoring/build.ts";
import { ProblemError } from "../comp/problems/problem.ts";
import { PACKAGE_ROOT } from "../engine/base/paths.ts";

const IMPORTS = 'import { defineBundle, defineCast, defineOp, defineType, knob, port, z } from "bipack/sdk";';

/** Writes a plugin whose `src/index.ts` is `source`, line for line, with the SDK in scope. Gives its folder back. */
export function writePlugin(folder: string, source: string): string {
  mkdirSync(join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "src", "index.ts"), `${IMPORTS} ${source}`);
  return folder;
}

/** Builds a bundle named `name`. `contents` is the code of its other fields, which may use what `preamble` declares. */
export async function makeBundle(folder: string, name: string, contents: string, preamble = ""): Promise<string> {
  writePlugin(
    folder,
    `${preamble}\nexport default defineBundle({ name: "${name}", version: "1", ops: [], ${contents} });`,
  );
  const { built, problems } = await buildPlugin(folder);
  if (!built) throw new ProblemError(problems);
  return folder;
}

/** Copies a bundle of `plugins/`, as it is before it is built, and gives the copy's folder back. */
export function copyExample(name: string, folder: string): string {
  const filter = (path: string): boolean => !["bundle.js", "ui.js", "out"].includes(basename(path));
  cpSync(join(PACKAGE_ROOT, "plugins", name), folder, { recursive: true, filter });
  return folder;
}
