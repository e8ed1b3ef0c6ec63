import { resolve } from "node:path";
import { CompError, ProblemError } from "../../comp/problems/problem.ts";
import { parseFrames } from "../../comp/settings/frames.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { COMP_OPTIONS, type CompFlags, OPTIONS } from "../options.ts";
import type { Session } from "../session/session.ts";

interface CheckFlags extends CompFlags {
  readonly nodes?: readonly string[];
}

async function checkOne(session: Session, comp: string, { nodes }: CheckFlags): Promise<void> {
  // The check lists the warnings itself, and turns some of them into errors.
  const { project, job } = await session.open(comp, { isQuiet: true });
  session.reportProblems(await project.check({ ...job, nodes }));
}

/** It goes on past a comp that cannot even be opened. It says whether there was one. */
async function checkEach(session: Session, comps: readonly string[], flags: CheckFlags): Promise<boolean> {
  // What is wrong with the command itself is said once, and of no comp.
  if (flags.frames) parseFrames(flags.frames);
  await session.startEngine();
  let hasInvalid = false;
  for (const comp of comps) {
    session.comp = comp;
    try {
      await checkOne(session, comp, flags);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      session.reportProblems(error.problems);
      hasInvalid ||= error instanceof CompError;
    }
  }
  session.comp = undefined;
  return hasInvalid;
}

export const check: Command<[comps: string[]], CheckFlags> = {
  name: "check",
  summary: "Finds every problem that needs no pixels, all at once.",
  arguments: { "<COMP...>": "The .bipack files." },
  options: [OPTIONS.frames, OPTIONS.nodes, ...COMP_OPTIONS],
  examples: ["bipack check shot.bipack -F 1001-1048", "bipack check shots/*/*.bipack"],

  async run(session, [names], flags): Promise<number> {
    const comps = [...new Set(names.map((name) => resolve(name)))];
    const isOne = comps.length === 1;
    if (isOne) await checkOne(session, comps[0]!, flags);
    const hasInvalid = !isOne && (await checkEach(session, comps, flags));
    const { error: errors, warning: warnings } = session.counts;
    session.report({ event: "checked", errors, warnings, ...(!isOne && { comps: comps.length }) });
    return hasInvalid ? EXIT.invalid : errors > 0 ? EXIT.failed : EXIT.done;
  },
};
