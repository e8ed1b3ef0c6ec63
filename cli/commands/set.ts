import { CompError, describeProblem } from "../../comp/problems/problem.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { OPTIONS } from "../options.ts";

export const set: Command<[comp: string, assignments: string[]], { readonly hooks: boolean }> = {
  name: "set",
  summary: "Sets knobs, and saves the comp.",
  arguments: {
    "<COMP>": "The .bipack file.",
    "<Node.knob=VALUE...>": "The value is JSON, or plain text for a text, file or choice knob.",
  },
  options: [
    { flags: "--no-hooks", doc: "Saves without running the bundles' beforeSave hooks." },
    OPTIONS.var,
    OPTIONS.plugins,
    OPTIONS.json,
  ],
  examples: ["bipack set shot.bipack Grade1.gamma=1.2 Write1.file=out/comp.####.exr"],

  async run(session, [name, assignments], { hooks }): Promise<number> {
    const { applyOverrides } = await import("../../comp/knobs/overrides.ts");
    const { saveOpenComp } = await import("../session/comp-file.ts");
    const opened = await session.open(name, { isQuiet: true });
    const { engine, home, project } = opened;
    const changed = engine.open(
      applyOverrides(project.comp, engine.catalog, assignments, home.show.formats, "set"),
      home,
    );
    // A fault that the comp came with must not keep this command from mending another.
    const known = new Set(project.problems.map(describeProblem));
    const fresh = changed.problems.filter((problem) => !known.has(describeProblem(problem)));
    if (fresh.some(({ severity }) => severity === "error")) throw new CompError(fresh);
    session.reportProblems(fresh);
    await saveOpenComp(session, opened, changed.comp, { skipsHooks: !hooks });
    return EXIT.done;
  },
};
