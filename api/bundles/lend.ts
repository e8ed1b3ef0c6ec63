// Runs a bundle's command or hook, with a comp on loan.
import type { Comp } from "../../comp/document/document.ts";
import { errorAt } from "../../comp/problems/place.ts";
import { type Problem, ProblemError } from "../../comp/problems/problem.ts";
import type { JobOptions, ScriptedBundle } from "../../engine/api.ts";
import { CancelledError, JobError } from "../../engine/base/errors.ts";
import { describeThrown } from "../../engine/bundles/blame.ts";
import { stackInBundle } from "../../engine/bundles/stack.ts";
import type { ScriptContext } from "../../sdk/api/bundle.ts";
import type { LogLine } from "../../sdk/api/jobs.ts";
import { openDocument, ScriptComp } from "../comp.ts";
import type { CompState, EngineLink } from "../link.ts";

export interface Loan {
  readonly link: EngineLink;
  readonly state: CompState;
  readonly bundle: ScriptedBundle;
  readonly holder: "command" | "hook";
  /** What the function is called in messages, such as `beforeSave`. */
  readonly name: string;
  /** What goes before an `OpError`'s message. */
  readonly refusal: string;
}

/** A command or a hook has thrown. */
export class HookError extends JobError {}

function problemsOf(thrown: unknown, { bundle, name, refusal }: Loan): Problem[] {
  const { message, stack, file } = describeThrown(thrown);
  if (stack === undefined) return [errorAt({ file: file?.path }, `${refusal}: ${message}`)];
  const verb = thrown instanceof ProblemError ? "failed" : "threw";
  const problem = errorAt({}, `the bundle "${bundle.name}" ${verb} in ${name}: ${message}`);
  return [{ ...problem, stack: stackInBundle(stack, bundle) }];
}

/** Gives the comp as `use` has left it. It ends when the job is cancelled, even if `use` waits for ever. */
export async function lend(loan: Loan, job: JobOptions, use: (context: ScriptContext) => unknown): Promise<Comp> {
  const { signal = new AbortController().signal, onEvent } = job;
  const say = ({ level, message, node, bundle = loan.bundle.name }: LogLine): void =>
    onEvent?.({ event: level, message: String(message), node, bundle });
  const log: ScriptContext["log"] = {
    info: (message) => say({ level: "info", message }),
    warn: (message) => say({ level: "warning", message }),
  };
  const document = openDocument({ ...loan, log: say });
  const isOver = new AbortController();
  try {
    await document.readConfig();
    await new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener("abort", reject, { signal: isOver.signal });
      Promise.resolve(use({ comp: new ScriptComp(document), log, signal })).then(resolve, reject);
    });
    return document.comp;
  } catch (error) {
    throw signal.aborted ? new CancelledError() : new HookError(problemsOf(error, loan));
  } finally {
    isOver.abort();
    await document.close();
  }
}
