import { warningAt } from "../../comp/problems/place.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { OPTIONS } from "../options.ts";
import { jsonLine } from "../output/json.ts";

export const repath: Command<
  [comp: string, from: string, to: string],
  { readonly dryRun?: true; readonly json?: true }
> = {
  name: "repath",
  summary: "Rewrites the paths that start with one folder to start with another, and saves.",
  arguments: {
    "<COMP>": "The .bipack file.",
    "<FROM>": "The start of a path, as the comp spells it.",
    "<TO>": "What takes its place. It may hold variables.",
  },
  options: [{ flags: "--dry-run", doc: "Prints the changes, and saves nothing." }, OPTIONS.plugins, OPTIONS.json],
  examples: ["bipack repath shot.bipack P:/show /mnt/show", "bipack repath shot.bipack plates scans --dry-run"],

  async run(session, [name, from, to], { dryRun, json }): Promise<number> {
    const [paths, { saveOpenComp }] = await Promise.all([
      import("../../comp/paths/repath.ts"),
      import("../session/comp-file.ts"),
    ]);
    const opened = await session.open(name);
    const { comp, changes } = paths.repath(opened.stored, opened.engine.catalog, from, to);
    for (const change of changes) {
      const place = change.node === undefined ? change.knob : `${change.node}.${change.knob}`;
      session.print(json ? jsonLine({ event: "path", ...change }) : `${place}: ${change.from} → ${change.to}`);
    }
    if (changes.length === 0)
      session.reportProblems([warningAt({}, `no path starts with ${from}, so nothing is changed`)]);
    else if (!dryRun) await saveOpenComp(session, opened, comp);
    return EXIT.done;
  },
};
