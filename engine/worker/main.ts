// A worker thread. It runs one task at a time and never waits for another thread's work.
import { freezeDeeply, unpackShared } from "../data/shared-values.ts";
import { faultOf } from "../faults.ts";
import { addBundle } from "./code.ts";
import { noteStarted, port, receiveAnswer, send, slabs, TaskLink } from "./link.ts";
import type { TaskDetails, ToWorker, Work } from "./protocol.ts";
import { releaseStages, runTask } from "./run-task.ts";
import { movableBuffers } from "./transfer.ts";

const values = new Map<number, unknown>();
const works = new Map<number, Work>();
let queue = Promise.resolve();

async function perform(task: number, work: Work, details: TaskDetails, stepAside: () => void): Promise<void> {
  noteStarted(task);
  const link = new TaskLink(task, stepAside);
  const start = performance.now();
  const times = (): { started: number; seconds: number } => ({
    started: performance.timeOrigin + start,
    seconds: (performance.now() - start) / 1000,
  });
  try {
    const result = await link.run(() => runTask(work, details, link));
    send({ type: "done", task, ...times(), result }, work.kind === "strip" ? movableBuffers(result) : []);
  } catch (error) {
    send({ type: "done", task, ...times(), fault: faultOf(error) });
  }
  stepAside();
}

function enqueue(task: number, work: Work, details: TaskDetails): void {
  queue = queue.then(() => new Promise((stepAside) => void perform(task, work, details, stepAside)));
}

function receive(message: ToWorker): unknown {
  switch (message.type) {
    case "bundle":
      return addBundle(message.source);
    case "slab":
      return slabs.push(message.buffer);
    case "value":
      freezeDeeply(message.value);
      return values.set(message.key, message.value);
    case "work":
      return works.set(message.key, unpackShared(message.work, values));
    case "forget":
      for (const key of message.values) values.delete(key);
      return message.work !== undefined && works.delete(message.work);
    case "task":
      return enqueue(message.task, works.get(message.work)!, message);
    case "release":
      queue = queue.then(releaseStages);
      return queue;
    case "answer":
      return receiveAnswer(message.question, unpackShared(message.value, values), message.refusal);
  }
}

port.on("message", receive);
