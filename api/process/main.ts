// The process of the engine that a script's comps share.
import { watchStrayFaults } from "../../engine/bundles/stray-faults.ts";
import { startEngine } from "../../engine/engine.ts";
import { sendToParent, serveOrders, startWatchdog } from "../../engine/process/serve.ts";
import { CORE_BUNDLE } from "../../sdk/catalog.ts";
import { openWithHooks } from "../bundles/project.ts";
import { type CompState, type HookedProject, runJob } from "../link.ts";
import type { EngineSettings, Order } from "./messages.ts";

// A plugin's stray fault fails whatever work is under way. The script's next call starts a new engine.
watchStrayFaults(({ problem }) => sendToParent({ kind: "exiting", reason: problem.message }));
const watching = startWatchdog();

const engine = await startEngine(JSON.parse(process.argv[2]!) as EngineSettings);
let state: CompState | undefined;
let project: HookedProject | undefined;

await watching;
serveOrders<Order>((order, signal, onEvent) => {
  if (order.job === "catalog") return engine.catalog;
  if (order.state) [state, project] = [order.state, undefined];
  project ??= openWithHooks(engine, state!);
  // The command line gives the document's own warnings before a render too.
  for (const { severity, node, knob, message } of order.job === "render" ? project.problems : []) {
    const said = { event: "warning", bundle: CORE_BUNDLE, node, message: knob ? `${knob}: ${message}` : message };
    if (severity === "warning") onEvent(said);
  }
  return runJob(project, order.job, [...order.args, { ...order.options, signal, onEvent }]);
});
