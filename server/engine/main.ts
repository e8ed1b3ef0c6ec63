// The process of an editor's engine, or of one of its renders.
import { defaultPluginFolders } from "../../engine/bundles/discover.ts";
import { watchStrayFaults } from "../../engine/bundles/stray-faults.ts";
import { startEngine } from "../../engine/engine.ts";
import { sendToParent, serveOrders, startWatchdog } from "../../engine/process/serve.ts";
import { Outbox } from "../outbox.ts";
import type { Emit, EngineSettings, Order } from "./messages.ts";
import { Service } from "./service.ts";
import { StrayFaults } from "./stray-faults.ts";

const settings: EngineSettings = JSON.parse(process.argv[2]!);
const pluginFolders = (): string[] => [...(settings.pluginFolders ?? []), ...defaultPluginFolders()];

const outbox = new Outbox(sendToParent);
const emit: Emit = (event, value, editor) => outbox.send({ kind: "event", event, value, editor });

const strays = new StrayFaults(emit);
watchStrayFaults(({ problem, thread }) =>
  thread === "exiting" ? sendToParent({ kind: "exiting", reason: problem.message }) : strays.add(problem),
);

const watching = startWatchdog();

const engine = await startEngine({
  ...settings,
  // Asked at each reload, since the user's own folder may be made later.
  get pluginFolders(): string[] {
    return pluginFolders();
  },
});
const service = new Service(engine, pluginFolders, emit, strays);

await watching;
serveOrders<Order>(
  (order, signal, progress) => service.obey(order, signal, progress),
  (answer) => outbox.send(answer),
);
