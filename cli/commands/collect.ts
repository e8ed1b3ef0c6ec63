import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { COMP_OPTIONS, OPTIONS } from "../options.ts";

export const collect: Command<[comp: string, folder: string], { readonly nodes?: readonly string[] }> = {
  name: "collect",
  summary: "Copies the comp and the frames that it needs into a folder that renders anywhere.",
  arguments: { "<COMP>": "The .bipack file.", "<DIR>": "The folder. Collecting into it again resumes." },
  options: [OPTIONS.frames, OPTIONS.nodes, ...COMP_OPTIONS],
  examples: ["bipack collect shot.bipack /mnt/outgoing/a010", "bipack collect shot.bipack vendor -F 993-1056"],

  async run(session, [comp, folder], { nodes }): Promise<number> {
    const { project, job } = await session.open(comp);
    const { file, problems } = await project.collect(folder, { ...job, nodes });
    session.reportProblems(problems);
    session.report({ event: "saved", file });
    if (session.counts.error > 0) return EXIT.failed;
    session.reportDone();
    return EXIT.done;
  },
};
