// The command thread imports this first: a render soon waits for its workers, which take longer to load than it does.
import { workerData } from "node:worker_threads";
import { startSpareWorker } from "../engine/run/start-worker.ts";

if (workerData.command === "render") startSpareWorker();
