import { suggest } from "../../comp/problems/nearest.ts";
import { compError } from "../../comp/problems/place.ts";
import type { OpDescription } from "../../sdk/catalog.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { OPTIONS } from "../options.ts";
import { readableJson } from "../output/json.ts";
import { opList, opPage } from "../output/op-reference.ts";

/** Several bundles may each have an op of one name. */
function named(name: string, all: readonly OpDescription[]): OpDescription[] {
  const found = all.filter((op) => op.name.toLowerCase() === name.toLowerCase());
  if (found.length > 0) return found;
  const advice = suggest(name, () => all.map((op) => op.name));
  throw compError(`there is no op named "${name}"${advice}`);
}

export const ops: Command<[name: string | undefined], { readonly json?: true }> = {
  name: "ops",
  summary: "Lists the ops, or shows one's ports and knobs.",
  arguments: { "[NAME]": "An op's name." },
  options: [OPTIONS.plugins, { ...OPTIONS.json, doc: "Prints an array of the ops' descriptions." }],
  examples: ["bipack ops Grade", "bipack ops --plugins ~/my-plugin --json"],
  jsonIsDocument: true,

  async run(session, [name], { json }): Promise<number> {
    const { catalog } = await session.startEngine();
    const chosen = name === undefined ? catalog.ops : named(name, catalog.ops);
    if (json) session.print(readableJson(chosen));
    else session.print(name === undefined ? opList(catalog) : chosen.map(opPage).join("\n\n"));
    return EXIT.done;
  },
};
