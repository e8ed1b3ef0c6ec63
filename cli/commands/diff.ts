import type { Change } from "../../comp/diff/change.ts";
import type { Comp } from "../../comp/document/document.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { OPTIONS } from "../options.ts";
import { jsonLine } from "../output/json.ts";

/** What git passes for the missing side of an added or deleted file, on every system. */
const NO_FILE = "/dev/null";

export const diff: Command<[before: string, after: string], { readonly json?: true }> = {
  name: "diff",
  summary: "Says what changed between two comps, ignoring layout. Exits 0 if nothing did, else 1.",
  arguments: { "<A>": `The older .bipack file, or ${NO_FILE} for an empty comp.`, "<B>": "The newer one." },
  options: [OPTIONS.plugins, OPTIONS.json],
  examples: ["bipack diff shot_v001.bipack shot_v002.bipack"],

  async run(session, [a, b], { json }): Promise<number> {
    const [{ diffComps }, { describeChange, summariseData }, { readCompFile }, engine] = await Promise.all([
      import("../../comp/diff/diff.ts"),
      import("../../comp/diff/wording.ts"),
      import("../../engine/files/comp-file.ts"),
      session.startEngine(),
    ]);
    // Opening migrates, so that a knob is compared under today's name.
    const read = async (name: string): Promise<Comp> =>
      name === NO_FILE ? { bipack: 1, nodes: {} } : engine.open((await readCompFile(name)).comp, { folder: "." }).comp;
    const asJson = (change: Change): string =>
      jsonLine(
        change.event === "knob" && change.isData
          ? { ...change, from: summariseData(change.from), to: summariseData(change.to) }
          : change,
      );

    const changes = diffComps(await read(a), await read(b), engine.catalog);
    if (changes.length === 0) return EXIT.done;
    session.print(changes.map(json ? asJson : describeChange).join("\n"));
    return EXIT.failed;
  },
};
