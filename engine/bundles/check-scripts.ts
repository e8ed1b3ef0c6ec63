import { isObject } from "../../comp/document/json.ts";
import { suggest } from "../../comp/problems/nearest.ts";
import type { BundleCommand, BundleHooks } from "../../sdk/api/bundle.ts";
import type { Bundle } from "../../sdk/op.ts";

export const HOOK_NAMES: readonly (keyof BundleHooks)[] = ["beforeSave", "beforeRender", "afterRender"];

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";

function commandFault(command: BundleCommand | undefined): string | undefined {
  if (typeof command?.run !== "function") return "needs a run function";
  if (!isText(command.label)) return "needs a label";
  const field = (["menu", "shortcut"] as const).find((key) => command[key] !== undefined && !isText(command[key]));
  return field && `needs text as its ${field}`;
}

/** Throws for a fault in a bundle's commands or hooks. A hook under a wrong name would let through what it guards. */
export function checkScripts({ commands = {}, hooks = {} }: Bundle): void {
  if (!isObject(commands)) throw new Error("commands must be an object of { label, run } by name");
  if (!isObject(hooks)) throw new Error(`hooks must be an object with any of ${HOOK_NAMES.join(", ")}`);
  for (const [name, command] of Object.entries(commands)) {
    const fault = commandFault(command);
    if (fault) throw new Error(`the command ${name} ${fault}`);
  }
  for (const [name, hook] of Object.entries(hooks)) {
    if (!HOOK_NAMES.some((known) => known === name)) {
      const advice = suggest(name, () => HOOK_NAMES) || `; there are ${HOOK_NAMES.join(", ")}`;
      throw new Error(`there is no hook "${name}"${advice}`);
    }
    if (hook !== undefined && typeof hook !== "function") throw new Error(`the hook ${name} must be a function`);
  }
}
