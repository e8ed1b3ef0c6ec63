// The menu items that bundles declare. Their code runs in the engine, on a copy of the comp.
import type { Comp } from "../../comp/document/document.ts";
import { completeLayout } from "../../comp/edits/layout.ts";
import { editScope, pathIn, scopeOf } from "../../comp/groups/index.ts";
import { mergeEdits } from "../../comp/history/merge.ts";
import { applyPatch, isEmptyPatch } from "../../comp/history/patch.ts";
import { CompError } from "../../comp/problems/problem.ts";
import type { BundleDescription } from "../../sdk/catalog.ts";
import { type Command, registerCommands, runCommand } from "../commands/index.ts";
import { on, request } from "../connection/index.ts";
import { getGroup } from "../graph/scope.ts";
import { edit, gestureEnded, getCatalog, getComp, select, useDocument, useEngine, useSession } from "../store/index.ts";
import { toast } from "../ui/index.ts";

const DEFAULT_MENU = "Plugins";
const SLOW_MS = 1000;

interface Item {
  readonly id: string;
  readonly bundle: string;
  readonly command: string;
  readonly label: string;
}

/** By their ids. */
const running = new Map<string, AbortController>();

function offerToCancel({ id, label }: Item): void {
  const controller = running.get(id);
  toast(`${label} is at work. You can go on editing.`, { action: { title: "Cancel", run: () => controller?.abort() } });
}

/** Joins the command's edits to those that the artist has made meanwhile, and selects the nodes that it has added. */
function take(item: Item, before: Comp, result: Comp, pin: (comp: Comp) => Comp): void {
  const { nodes: known } = scopeOf(getComp(), getGroup());
  try {
    edit(item.label.replace(/…$/, ""), (now) => mergeEdits(pin(before), pin(now), result, getCatalog()));
  } catch (error) {
    if (!(error instanceof CompError)) throw error;
    const action = { title: "Run Again", run: () => runCommand(item.id) };
    toast(`${item.label} changed nothing, since ${error.message}.`, { level: "warning", action });
    return;
  }
  const added = Object.keys(scopeOf(getComp(), getGroup()).nodes).filter((name) => !Object.hasOwn(known, name));
  if (added.length > 0) select(added.map((name) => pathIn(getGroup(), name)));
}

async function run(item: Item): Promise<void> {
  const { id, bundle, command } = item;
  if (running.has(id)) return offerToCancel(item);
  const controller = new AbortController();
  const [before, group, { selection, frame }] = [getComp(), getGroup(), useSession.getState()];
  // The command sees each node where it is drawn, so that it can place new ones and none jumps.
  const pin = (comp: Comp): Comp => editScope(comp, group, (scope) => completeLayout(scope, getCatalog()));
  const comp = pin(before);
  const stopFollowing = useDocument.subscribe((now, last) => now.opened !== last.opened && controller.abort());
  const slow = setTimeout(() => offerToCancel(item), SLOW_MS);
  running.set(id, controller);
  try {
    const params = { bundle, command, comp, selection: [...selection], frame };
    const patch = await request("runCommand", params, { signal: controller.signal });
    await gestureEnded();
    if (!controller.signal.aborted && !isEmptyPatch(patch)) take(item, before, applyPatch(comp, patch), pin);
  } finally {
    clearTimeout(slow);
    stopFollowing();
    running.delete(id);
  }
}

function commandsOf({ name: bundle, commands = {} }: BundleDescription): Command[] {
  return Object.entries(commands).map(([command, { label, menu = DEFAULT_MENU, shortcut }]) => {
    const id = `bundles.${bundle}.${command}`;
    return { id, title: label, menu, shortcut, group: 80, run: () => run({ id, bundle, command, label }) };
  });
}

export function registerBundleCommands(): void {
  let remove = (): void => {};
  useEngine.subscribe(({ catalog }, before) => {
    if (catalog === before.catalog) return;
    remove();
    remove = registerCommands(catalog.bundles.flatMap(commandsOf));
  });
  // What a command or a hook says belongs to no node, so no panel would show it.
  on("log", ({ level, message, node, bundle }) => {
    if (node === undefined && bundle !== undefined) toast(message, { level });
  });
}
