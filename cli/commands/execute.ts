import { resolve } from "node:path";
import { compError } from "../../comp/problems/place.ts";
import { parseFrames } from "../../comp/settings/frames.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { COMP_OPTIONS, type CompFlags, OPTIONS } from "../options.ts";

interface ExecuteFlags extends CompFlags {
  readonly output?: string;
  readonly changed?: true;
  readonly include?: readonly string[];
}

export const execute: Command<[comp: string, nodes: string[]], ExecuteFlags> = {
  name: "execute",
  summary: "Runs Executables over the frames and saves their results into the comp.",
  arguments: { "<COMP>": "The .bipack file.", "<NODE...>": "The Executables. Those upstream run first." },
  options: [
    OPTIONS.frames,
    { flags: "-o, --output <FILE>", doc: "Saves to this file, and leaves the comp as it is." },
    { flags: "--changed", doc: "Runs only those whose data is empty, stale or short of frames that the comp needs." },
    {
      flags: "--include <RANGES>",
      doc: "With --changed: frames to cover besides those that the comp needs.",
      parse: OPTIONS.frames.parse,
    },
    ...COMP_OPTIONS,
  ],
  examples: [
    "bipack execute shot.bipack CurveTool1",
    "bipack execute shot.bipack CurveTool1 -F 1-48 -o shot_v2.bipack",
  ],

  async run(session, [comp, nodes], { output, changed, include, frames, base }): Promise<number> {
    if (include && (frames || !changed)) throw compError("--include goes with --changed, and not with -F");
    const { checkSavable } = await import("../../engine/files/comp-file.ts");
    const { saveResults } = await import("../session/results.ts");
    const opened = await session.open(comp);
    const { project, job } = opened;
    const target = resolve(output ?? comp);
    checkSavable(target);

    const names = new Set(nodes.flatMap((word) => word.split(",")));
    const executed = await project.execute([...names], { ...job, changed, include: include && parseFrames(include) });
    if (executed !== project.comp || output !== undefined) {
      // A farm's copy, which --base marks, is not the artist's save.
      await saveResults(session, opened, executed, {
        to: target,
        skipsHooks: base !== undefined && output === undefined,
      });
    }
    session.reportDone();
    return EXIT.done;
  },
};
