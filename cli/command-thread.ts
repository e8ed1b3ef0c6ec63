import { CompError, ProblemError } from "../comp/problem.ts";
import type { Invocation } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { EXIT } from "./exit-codes.ts";
import { Session } from "./session/session.ts";
import { runSupervised } from "./supervisor/supervised.ts";

async function run(session: Session, { command, args, options }: Invocation): Promise<number> {
  try {
    return await COMMANDS.find(({ name }) => name === command)!.run(session, args, options);
  } catch (error) {
    // The supervisor says why the work stopped, and gives the exit code.
    if (session.signal.aborted) return EXIT.failed;
    if (!(error instanceof ProblemError)) throw error;
    session.reportProblems(error.problems);
    return error instanceof CompError ? EXIT.invalid : EXIT.failed;
  }
}

void runSupervised<Invocation>(async (invocation, supervisor): Promise<number> => {
  const session = new Session(supervisor, invocation.options);
  const code = await run(session, invocation);
  return code === EXIT.invalid || (await session.saveTrace()) ? code : EXIT.failed;
});
