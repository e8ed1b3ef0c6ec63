import { CommanderError } from "commander";
import { built } from "../engine/paths.ts";
import { EXIT } from "./exit-codes.ts";
import { problemEvent } from "./output/events.ts";
import { createReporter } from "./output/reporter.ts";
import { flushOutput } from "./output/streams.ts";
import { parseArguments } from "./program.ts";
import { needsRestart, restart } from "./supervisor/address-space.ts";
import { supervise } from "./supervisor/supervise.ts";

// This thread only parses and supervises, so that it can always answer a signal. It must never load the engine.

const words = process.argv.slice(2);

if (needsRestart()) await restart();

try {
  const { invocation, json } = parseArguments(words);
  await supervise(built("command-thread.script"), invocation, createReporter({ json }));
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
