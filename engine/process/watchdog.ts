import { Socket } from "node:net";
import { dirname } from "node:path";
import { BroadcastChannel, parentPort } from "node:worker_threads";
import { TEMPORARY_FILES_CHANNEL, type TemporaryFileNews } from "../files/atomic-write.ts";
import { killGroup, removeTemporaryFiles } from "./leftovers.ts";
import { LIFELINE } from "./messages.ts";

// A thread of the engine process that runs no plugin, so it always answers. Whichever of the parent and the engine
// outlives the other clears up: the parent is told where files are written, and this thread sees the parent go.

const lifeline = new Socket({ fd: LIFELINE });
const folders = new Set<string>();

new BroadcastChannel(TEMPORARY_FILES_CHANNEL).onmessage = (event): void => {
  const folder = dirname((event.data as TemporaryFileNews).path);
  if (!folders.has(folder)) lifeline.write(`${JSON.stringify(folder)}\n`);
  folders.add(folder);
};

function die(): void {
  removeTemporaryFiles(folders, process.pid);
  killGroup(process.pid);
}

lifeline.on("error", die).on("close", die).resume();
parentPort!.postMessage("listening");
