import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { compError, warningAt } from "../../comp/problems/place.ts";
import type { Show, ShowValue } from "../../comp/show/show.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { type CompFlags, OPTIONS } from "../options.ts";
import { jsonLine } from "../output/json.ts";

function nameOf({ field, key }: ShowValue): string {
  return field === "tools" ? field : [field, ...key].join(field === "pathMap" ? " " : ".");
}

function table({ values, files }: Show): string {
  if (files.length === 0) return "No bipack.config.json applies";
  const rows = values.map((each) => [`${nameOf(each)} = ${JSON.stringify(each.value)}`, each.file] as const);
  const width = Math.min(60, Math.max(...rows.map(([text]) => text.length)));
  const lines = rows.map(([text, file]) => `${text.padEnd(width)}  from ${file}`);
  return [...files.map((file) => `Read ${file}`), ...lines].join("\n");
}

export const config: Command<[comp: string], CompFlags> = {
  name: "config",
  summary: "Prints the show's set-up for a comp, and where each value came from.",
  arguments: { "<COMP>": "The .bipack file, or a folder." },
  options: [OPTIONS.var, OPTIONS.base, OPTIONS.config, OPTIONS.plugins, OPTIONS.json],
  examples: ["bipack config shot.bipack", "bipack config . --json"],

  async run(session, [comp], { json }): Promise<number> {
    if (!existsSync(comp)) throw compError(`${resolve(comp)}: no such file or folder`, { file: resolve(comp) });
    const { show } = session.homeOf(statSync(comp).isDirectory() ? resolve(comp, "untitled.bipack") : comp);
    if (!json) session.print(table(show));
    else for (const value of show.values) session.print(jsonLine({ event: "config", ...value }));

    if (show.values.some(({ field }) => field === "defaults")) {
      const { defaultsProblems } = await import("../../comp/show/defaults.ts");
      const { withAnyNames } = await import("../../comp/colour/under-config.ts");
      // A default may name a space of the comps' OpenColorIO config, which only a comp can tell.
      session.reportProblems(defaultsProblems(show, withAnyNames((await session.startEngine()).catalog)));
    }
    const absent = show.values.filter(
      ({ field, value }) => ["template", "tools"].includes(field) && !existsSync(value as string),
    );
    session.reportProblems(
      absent.map(({ field, value, file }) => warningAt({ file }, `${file}: ${field}: ${value} does not exist`)),
    );
    return EXIT.done;
  },
};
