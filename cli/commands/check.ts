import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { COMP_OPTIONS, OPTIONS } from "../options.ts";

export const check: Command<[comp: string], { readonly nodes?: readonly string[] }> = {
  name: "check",
  summary: "Finds every problem that needs no pixels, all at once.",
  arguments: { "<COMP>": "The .bipack file." },
  options: [OPTIONS.frames, OPTIONS.nodes, ...COMP_OPTIONS],
  examples: ["bipack check shot.bipack -F 1001-1048"],

  async run(session, [comp], { nodes }): Promise<number> {
    // The check lists the warnings itself, and turns some of them into errors.
    const { project, job } = await session.open(comp, { isQuiet: true });
    session.reportProblems(await project.check({ ...job, nodes }));
    const { error: errors, warning: warnings } = session.counts;
    session.report({ event: "checked", errors, warnings });
    return errors > 0 ? EXIT.failed : EXIT.done;
  },
};
