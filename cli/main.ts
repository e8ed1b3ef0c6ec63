import { needsRestart, restart } from "./supervisor/address-space.ts";
import { startCommandThread } from "./supervisor/command-thread.ts";

// This thread only parses and supervises, so that it can always answer a signal. It must never load the engine.

if (needsRestart()) await restart();

const words = process.argv.slice(2);
// The command's thread starts while this one loads the parser. Help and the version need none.
const thread = words.some((word) => /^(-h|--help|help|-V|--version)$/.test(word)) ? undefined : startCommandThread();
await (await import("./run.ts")).run(words, thread);
