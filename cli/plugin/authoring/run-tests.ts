import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ProblemError } from "../../../comp/problems/problem.ts";
import type { Engine } from "../../../engine/api.ts";
import { type BundleSource, messageOf } from "../../../engine/bundles/bundle.ts";
import { offerModule } from "../../../engine/bundles/host-modules.ts";
import { importBundle } from "../../../engine/bundles/import-bundle.ts";
import { sourceOf } from "../../../engine/bundles/source.ts";
import { stackInBundle } from "../../../engine/bundles/stack.ts";
import { asResult, compileOptions, problemsOfBuild } from "./compile.ts";
import { type DeclaredTest, testKit } from "./test-kit.ts";

export interface TestResult {
  /** Relative to the plugin's folder. */
  readonly file: string;
  readonly title: string;
  /** Why it failed, and where. */
  readonly failure?: string;
}

function testFilesIn(folder: string): string[] {
  if (!existsSync(join(folder, "src"))) return [];
  const names = readdirSync(join(folder, "src"), { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => join("src", name))
    .sort();
}

async function failureOf(source: BundleSource, work: () => unknown): Promise<string | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    const inOps = error instanceof ProblemError ? error.problems.flatMap(({ stack }) => stack ?? []) : [];
    const inTest = error instanceof Error ? stackInBundle(error.stack ?? "", source) : undefined;
    return [messageOf(error), ...inOps, ...(inTest ? [inTest] : [])].join("\n");
  }
}

async function* runFile(engine: Engine, folder: string, file: string): AsyncGenerator<TestResult> {
  const output = join(folder, file.replace(/ts$/, "js"));
  const result = await build(compileOptions(folder, join(folder, file), output)).catch(asResult);
  if (result.errors.length > 0) {
    return yield { file, title: "builds", failure: new ProblemError(problemsOfBuild(folder, result)).message };
  }
  const source = sourceOf(output, result.outputFiles![0]!.text);
  const declared: DeclaredTest[] = [];
  offerModule("bipack/test", testKit(engine, folder, declared));
  const failure = await failureOf(source, () => importBundle(source));
  if (failure !== undefined) return yield { file, title: "loads", failure };
  if (declared.length === 0) yield { file, title: "has tests", failure: 'it never calls test, from "bipack/test"' };
  for (const [title, body] of declared) yield { file, title, failure: await failureOf(source, body) };
}

/** Runs each `*.test.ts` under the plugin's `src`, against an engine that has loaded its bundle. */
export async function* runPluginTests(engine: Engine, folder: string): AsyncGenerator<TestResult> {
  for (const file of testFilesIn(folder)) yield* runFile(engine, folder, file);
}
