import { basename, dirname } from "node:path";
import type { Problem } from "../../comp/problems/problem.ts";
import { built } from "../base/paths.ts";
import { type BundleSource, messageOf } from "./bundle.ts";
import { stackInBundle } from "./stack.ts";

// A plugin can fail where no caller catches it: in a timer, in a promise that nothing awaits, or by process.exit. Such
// a stray fault belongs to the plugin's bundle, and not to whichever node happens to be running.

export interface StrayFault {
  readonly problem: Problem;
  /** The state of the listener's thread. It is `unharmed` if the fault happened on one of its workers. */
  readonly thread: "unharmed" | "threw" | "exiting";
}

interface Plugin {
  readonly source: BundleSource;
  readonly name: string;
}

/** The plugins whose code has run on this thread, by file. */
const plugins = new Map<string, Plugin>();
let listener: ((fault: StrayFault) => void) | undefined;

/**
 * Records that a plugin's code runs on this thread. Until the bundle has loaded, its folder's name stands for its own.
 */
export function notePlugin(source: BundleSource, name: unknown = undefined): void {
  plugins.set(source.file, { source, name: typeof name === "string" && name ? name : basename(dirname(source.file)) });
}

export function reportWorkerFault(problem: Problem): void {
  listener?.({ problem, thread: "unharmed" });
}

/** Gives the files of the bundles that may have caused a fault whose stack trace names none. */
type Suspects = (stack: string) => readonly string[];

/** Suspects every plugin, unless the stack shows Bipack's own code, in which case the fault is Bipack's. */
const anyPlugin: Suspects = (stack) =>
  stack.includes(built()) || stack.includes(encodeURI(built())) ? [] : [...plugins.keys()];

function problemFor(action: string, stack: string, suspects: Suspects): Problem | undefined {
  const isIn = (text: string) => (plugin: Plugin) => text.includes(`${encodeURI(plugin.source.file)}:`);
  const [innermost] = stack.split("\n").flatMap((line) => [...plugins.values()].filter(isIn(line)));
  const blamed = innermost ? [innermost] : suspects(stack).flatMap((file) => plugins.get(file) ?? []);
  if (blamed.length === 0) return undefined;
  const who = `${blamed.length > 1 ? "one of the bundles" : "the bundle"} ${blamed.map(({ name }) => `"${name}"`).join(", ")}`;
  return { severity: "error", message: `${who} ${action}`, stack: innermost && stackInBundle(stack, innermost.source) };
}

/**
 * Calls `onFault` for the stray faults of this thread and its workers. A fault that is no plugin's ends the thread as
 * usual.
 */
export function watchStrayFaults(onFault: (fault: StrayFault) => void, suspects: Suspects = anyPlugin): void {
  listener = onFault;
  let hasCrashed = false;
  const problemOf = (action: string, thrown: unknown): Problem | undefined =>
    problemFor(`${action}: ${messageOf(thrown)}`, (thrown instanceof Error && thrown.stack) || "", suspects);

  process.on("uncaughtExceptionMonitor", (error): void => {
    const problem = problemOf("threw from a timer or callback", error);
    if (problem) process.once("uncaughtException", () => onFault({ problem, thread: "threw" }));
    else hasCrashed = true;
  });
  process.on("unhandledRejection", (reason): void => {
    const problem = problemOf("left a promise rejected", reason);
    if (!problem) throw reason;
    onFault({ problem, thread: "threw" });
  });
  // This runs inside the call to process.exit, so the stack shows who called it.
  process.on("exit", function onExit(code): void {
    const caller = { stack: "" };
    Error.captureStackTrace(caller, onExit);
    const problem = hasCrashed ? undefined : problemFor(`called process.exit(${code})`, caller.stack, suspects);
    if (problem) onFault({ problem, thread: "exiting" });
  });
}
