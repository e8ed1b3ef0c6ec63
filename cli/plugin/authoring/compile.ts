import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { BuildOptions, BuildResult, Message } from "esbuild";
import { suggest } from "../../../comp/problems/nearest.ts";
import { errorAt, warningAt } from "../../../comp/problems/place.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import { UI_EXPORTS } from "../../../engine/base/paths.ts";
import { bundleOptions } from "../../../engine/bundles/bundle-options.ts";
import { uiOptions } from "../../../engine/bundles/ui-options.ts";
import * as sdk from "../../../sdk/index.ts";
import * as plainSdk from "../../../sdk/plain.ts";

/** Into memory. The result is the same wherever the folder lies and the command is run. */
function inFolder(folder: string, options: BuildOptions): BuildOptions {
  return {
    ...options,
    absWorkingDir: folder,
    sourcemap: "inline",
    sourcesContent: false,
    write: false,
    logLevel: "silent",
  };
}

const uiExports = (): string[] => JSON.parse(readFileSync(UI_EXPORTS, "utf8"));

export const compileOptions = (folder: string, entry: string, output: string): BuildOptions =>
  inFolder(folder, bundleOptions(entry, output, { "bipack/sdk": Object.keys(sdk).sort() }));

export const compileUiOptions = (folder: string, entry: string, output: string): BuildOptions =>
  inFolder(folder, uiOptions(entry, output, uiExports()));

const PLAIN_SDK_ADVICE = `. Code that src/ui.tsx reaches runs in the editor's page, which has only the SDK's types and ${Object.keys(plainSdk).join(", ")}`;

/** esbuild's own advice is about its options, which a plugin's author does not set. */
function adviceOn({ text, location }: Message): string {
  if (location?.suggestion) return `. Did you mean "${location.suggestion}"?`;
  const [, module, unknown] = /^No matching export in "(\w+:bipack\/(?:sdk|ui))" for import "(.*)"/.exec(text) ?? [];
  if (module === "page:bipack/sdk") return PLAIN_SDK_ADVICE;
  if (unknown !== undefined) return suggest(unknown, module === "page:bipack/ui" ? uiExports : () => Object.keys(sdk));
  const missing = /^Could not resolve "([^./][^"]*)"/.exec(text)?.[1];
  if (missing === undefined) return "";
  if (/^zod\b/.test(missing)) return '. Import { z } from "bipack/sdk" instead';
  if (/^(bipack\/ui|react(\/jsx-runtime)?)$/.test(missing)) return ". Only src/ui.tsx and its own files may import it";
  if (missing.startsWith("node:")) return ". Code that src/ui.tsx reaches runs in the editor's page, without Node";
  if (missing === "bipack/api")
    return '. A bundle takes only types from it, by "import type": commands and hooks are given the comp';
  if (/^bipack\b/.test(missing)) return '. The SDK is "bipack/sdk"';
  if (missing === "vitest") return '. A plugin\'s tests import from "bipack/test"';
  return ". Install it with npm in the plugin's folder, and the build will put it into the bundle";
}

function describe(folder: string, message: Message): string {
  const { location } = message;
  const place = location ? `${resolve(folder, location.file)}:${location.line}:${location.column + 1}: ` : "";
  return `${place}${message.text.replace(/"(host|page):/, '"')}${adviceOn(message)}`;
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
