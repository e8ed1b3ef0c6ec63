import { resolve } from "node:path";
import type { BuildOptions, BuildResult, Message } from "esbuild";
import { suggest } from "../../../comp/problems/nearest.ts";
import { errorAt, warningAt } from "../../../comp/problems/place.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import { bundleOptions } from "../../../engine/bundles/bundle-options.ts";
import * as sdk from "../../../sdk/index.ts";

/** For a plugin's code, into memory. The result is the same wherever the folder lies and the command is run. */
export function compileOptions(folder: string, entry: string, output: string): BuildOptions {
  return {
    ...bundleOptions(entry, output, { "bipack/sdk": Object.keys(sdk).sort() }),
    absWorkingDir: folder,
    sourcemap: "inline",
    sourcesContent: false,
    write: false,
    logLevel: "silent",
  };
}

/** esbuild's own advice is about its options, which a plugin's author does not set. */
function adviceOn({ text, location }: Message): string {
  if (location?.suggestion) return `. Did you mean "${location.suggestion}"?`;
  const unknown = /^No matching export in "host:bipack\/sdk" for import "(.*)"/.exec(text)?.[1];
  if (unknown !== undefined) return suggest(unknown, () => Object.keys(sdk));
  const missing = /^Could not resolve "([^./][^"]*)"/.exec(text)?.[1];
  if (missing === undefined) return "";
  if (/^zod\b/.test(missing)) return '. Import { z } from "bipack/sdk" instead';
  if (/^bipack\b/.test(missing)) return '. The SDK is "bipack/sdk"';
  if (missing === "vitest") return '. A plugin\'s tests import from "bipack/test"';
  return ". Install it with npm in the plugin's folder, and the build will put it into the bundle";
}

function describe(folder: string, message: Message): string {
  const { location } = message;
  const place = location ? `${resolve(folder, location.file)}:${location.line}:${location.column + 1}: ` : "";
  return `${place}${message.text.replace('"host:', '"')}${adviceOn(message)}`;
}

export function problemsOfBuild(folder: string, result: Pick<BuildResult, "errors" | "warnings">): Problem[] {
  return [
    ...result.warnings.map((message) => warningAt({}, describe(folder, message))),
    ...result.errors.map((message) => errorAt({}, describe(folder, message))),
  ];
}

/** esbuild rejects with its messages. This gives them as a result, as it does to a watcher. */
export function asResult(error: unknown): BuildResult {
  if (error instanceof Error && "errors" in error) return error as unknown as BuildResult;
  throw error;
}
