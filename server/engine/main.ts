import { Worker } from "node:worker_threads";
import { built } from "../../engine/base/paths.ts";
import { defaultPluginFolders } from "../../engine/bundles/discover.ts";
import { watchStrayFaults } from "../../engine/bundles/stray-faults.ts";
import { startEngine } from "../../engine/engine.ts";
import { problemsOf } from "../handler.ts";
import { Outbox } from "../outbox.ts";
import type { Emit, EngineSettings, FromEngine, ToEngine } from "./messages.ts";
import { Service } from "./service.ts";
import { StrayFaults } from "./stray-faults.ts";

// The engine process. The engine is on the main thread, which is where sharp must first be loaded.

const settings: EngineSettings = JSON.parse(process.argv[2]!);
const pluginFolders = (): string[] => [...(settings.pluginFolders ?? []), ...defaultPluginFolders()];

// Sending fails only when the server has gone, and the watchdog deals with that.
const sendNow = (message: FromEngine, done: () => void = () => {}): void => void process.send!(message, done);
const outbox = new Outbox((message, done) => sendNow(message as FromEngine, done));
const emit: Emit = (event, value, editor) => outbox.send({ kind: "event", event, value, editor });

const strays = new StrayFaults(emit);
watchStrayFaults(({ problem, thread }) =>
  thread === "exiting" ? sendNow({ kind: "exiting", reason: problem.message }) : strays.add(problem),
);

new Worker(built("engine-watchdog.js"));

const engine = await startEngine({
  ...settings,
  // Asked at each reload, since the user's own folder may be made later.
  get pluginFolders(): string[] {
    return pluginFolders();
  },
});
const service = new Service(engine, pluginFolders, emit, strays);
const running = new Map<number, AbortController>();

// Node holds the messages that came before there was a listener.
process.on("message", async ({ id, order }: ToEngine): Promise<void> => {
  if (order === "cancel") return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const progress = (value: unknown): void => outbox.send({ kind: "progress", id, value });
    outbox.send({ kind: "reply", id, value: await service.obey(order, controller.signal, progress) });
  } catch (error) {
    outbox.send({ kind: "failure", id, problems: problemsOf(error) });
  } finally {
    running.delete(id);
  }
});
sendNow({ kind: "ready" });
