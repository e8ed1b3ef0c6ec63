// The inside of an engine's process. The engine must be on the main thread, which is where sharp is first loaded.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { CompError } from "../../comp/problems/problem.ts";
import { problemsIn } from "../base/errors.ts";
import { built } from "../base/paths.ts";
import type { Answer, FromEngine, ToEngine } from "./messages.ts";

export type Obey<Order> = (order: Order, signal: AbortSignal, progress: (value: unknown) => void) => unknown;

/** Sending fails only when the parent has gone, and the watchdog deals with that. */
export function sendToParent(message: FromEngine<object>, done: () => void = () => {}): void {
  process.send!(message, done);
}

/**
 * From now on this process ends when its parent does, even inside a plugin's endless loop. Await it before serving
 * orders: it would not hear of a temporary file that was made while it started.
 */
export async function startWatchdog(): Promise<void> {
  await once(new Worker(built("engine-watchdog.js")), "message");
}

export function serveOrders<Order>(obey: Obey<Order>, send: (answer: Answer) => void = sendToParent): void {
  const running = new Map<number, AbortController>();
  // Node holds the messages that came before there was a listener.
  process.on("message", async ({ id, order }: ToEngine<Order>): Promise<void> => {
    if (order === "cancel") return running.get(id)?.abort();
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const progress = (value: unknown): void => send({ kind: "progress", id, value });
      send({ kind: "reply", id, value: await obey(order, controller.signal, progress) });
    } catch (error) {
      send({ kind: "failure", id, problems: problemsIn(error), isInvalid: error instanceof CompError });
    } finally {
      running.delete(id);
    }
  });
  sendToParent({ kind: "ready" });
}
