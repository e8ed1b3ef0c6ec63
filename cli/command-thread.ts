import "./head-start.ts";
import { CompError, ProblemError } from "../comp/problems/problem.ts";
import { watchStrayFaults } from "../engine/bundles/stray-faults.ts";
import type { Invocation } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { EXIT } from "./exit-codes.ts";
import { Session } from "./session/session.ts";
import { runSupervised } from "./supervisor/supervised.ts";

/** How long the work has to stop after a stray fault. It may be waiting for what the plugin now never does. */
const TIME_TO_STOP_MS = 1000;

async function run(session: Session, { command, args, options }: Invocation): Promise<number> {
  try {
    return await COMMANDS.find(({ name }) => name === command)!.run(session, args, options);
  } catch (error) {
    // Whatever stopped the work has said why.
    if (session.signal.aborted) return EXIT.failed;
    if (!(error instanceof ProblemError)) throw error;
    session.reportProblems(error.problems);
    return error instanceof CompError ? EXIT.invalid : EXIT.failed;
  }
}

void runSupervised<Invocation>(async (invocation, supervisor): Promise<number> => {
  const session = new Session(supervisor, invocation.options);
  watchStrayFaults((fault): void => {
    session.reportStrayFault(fault);
    if (fault.thread === "exiting") supervisor.exit(EXIT.failed);
    else if (session.signal.aborted) setTimeout(() => supervisor.exit(EXIT.failed), TIME_TO_STOP_MS);
  });
  const code = await run(session, invocation);
  if (code === EXIT.invalid) return code;
  return (await session.saveTrace()) && !session.hasStrayFault ? code : EXIT.failed;
});
