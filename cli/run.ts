import { pathToFileURL } from "node:url";
import type { Worker } from "node:worker_threads";
import { CommanderError } from "commander";
import { built } from "../engine/base/paths.ts";
import type { Invocation } from "./command.ts";
import { runScript } from "./commands/run.ts";
import { EXIT } from "./exit-codes.ts";
import { problemEvent } from "./output/events.ts";
import { createReporter } from "./output/reporter.ts";
import { flushOutput } from "./output/streams.ts";
import { parseArguments } from "./program.ts";
import { startCommandThread } from "./supervisor/command-thread.ts";
import { supervise } from "./supervisor/supervise.ts";

async function startScript({ args, options }: Invocation): Promise<void> {
  const main: typeof import("./script/main.ts") = await import(pathToFileURL(built("run-script.js")).href);
  main.runScript(...(args as [string, string[]]), options);
}

export async function run(words: readonly string[], thread: Worker | undefined): Promise<void> {
  try {
    const { invocation, json } = parseArguments(words);
    if (invocation.command === runScript.name) return await startScript(invocation);
    await supervise(thread ?? startCommandThread(), invocation, createReporter({ json }));
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    const isFault = error.exitCode !== 0;
    // A group such as `plugin`, given alone, has already printed its help.
    if (isFault && error.code !== "commander.help") {
      const message = error.message.replace(/^error: /, "").replaceAll("\n", " ");
      createReporter({ json: words.includes("--json") }).report(problemEvent({ severity: "error", message }));
    }
    await flushOutput();
    process.exitCode = isFault ? EXIT.invalid : EXIT.done;
  }
}
