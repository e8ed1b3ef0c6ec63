import { ProblemError } from "../../comp/problems/problem.ts";
import type { OpDescription } from "../../sdk/catalog.ts";
import { CancelledError } from "../base/errors.ts";
import { missingDocs } from "./documentation.ts";
import { executesAlike } from "./execution.ts";
import { type Harness, TIME_LIMIT_SECONDS } from "./harness.ts";
import { CheckFailure, Untestable } from "./outcome.ts";
import * as pictures from "./picture-checks.ts";
import { SMALL, type StoredKnobs } from "./setups.ts";
import { prepareSubject } from "./subjects.ts";
import { Trial } from "./trial.ts";

export interface ConformanceResult {
  readonly op: string;
  /** The knobs that were set: none for the defaults. */
  readonly sample: StoredKnobs;
  readonly check: string;
  readonly status: "passed" | "warning" | "skipped" | "failed";
  /** Why the check did not pass. */
  readonly message?: string;
}

type Verdict = Pick<ConformanceResult, "status" | "message">;

interface Check {
  readonly name: string;
  readonly run: (trial: Trial) => Promise<void>;
  readonly appliesTo?: (op: OpDescription) => boolean;
  /** Failing this check gives only a warning, since most comps never meet the case. */
  readonly isAdvice?: true;
}

const CHECKS: readonly Check[] = [
  { name: "whole equals pieces", run: pictures.wholeEqualsPieces },
  { name: "warm cache equals cold", run: pictures.warmEqualsCold },
  { name: "one worker equals many", run: pictures.oneWorkerEqualsMany },
  { name: "odd inputs do no harm", run: pictures.oddInputsDoNoHarm },
  { name: "zero outside the box", run: pictures.zeroOutsideTheBox },
  { name: "works between frames", run: pictures.worksBetweenFrames, isAdvice: true },
  { name: "off gives the input", run: pictures.offGivesTheInput, appliesTo: (op) => op.mainInput !== undefined },
  { name: "executes alike", run: executesAlike, appliesTo: (op) => op.executable !== undefined },
];

/**
 * Judges what a check threw. An op that gives a clear error while a file knob is empty is skipped, and does not fail.
 */
function verdictOn(error: unknown, op: OpDescription, sample: StoredKnobs): Verdict {
  if (error instanceof CheckFailure) return { status: "failed", message: error.message };
  if (error instanceof Untestable) return { status: "skipped", message: error.message };
  if (error instanceof CancelledError) return { status: "failed", message: `it took over ${TIME_LIMIT_SECONDS} s` };
  if (!(error instanceof ProblemError)) throw error;
  const unset = Object.entries(op.knobs).find(
    ([name, knob]) => knob.kind === "file" && !(sample[name] ?? knob.default),
  );
  const stack = error.problems.find((problem) => problem.stack !== undefined)?.stack;
  if (unset && !stack)
    return { status: "skipped", message: `it needs a sample that sets ${unset[0]} (${error.message})` };
  return { status: "failed", message: stack ? `${error.message}\n${stack}` : error.message };
}

async function* checkSample(
  harness: Harness,
  op: OpDescription,
  sample: StoredKnobs,
): AsyncGenerator<ConformanceResult> {
  const result = (check: string, verdict: Verdict): ConformanceResult => ({ op: op.name, sample, check, ...verdict });
  let trial: Trial;
  try {
    trial = new Trial(harness, await prepareSubject(harness, op, sample));
    await trial.reference(SMALL);
  } catch (error) {
    yield result("runs", verdictOn(error, op, sample));
    return;
  }
  for (const { name, run, isAdvice } of CHECKS.filter(({ appliesTo }) => appliesTo?.(op) ?? true)) {
    const verdict = await run(trial).then(
      (): Verdict => ({ status: "passed" }),
      (error: unknown) => verdictOn(error, op, sample),
    );
    yield result(name, isAdvice && verdict.status === "failed" ? { ...verdict, status: "warning" } : verdict);
  }
}

export async function* checkOp(
  harness: Harness,
  op: OpDescription,
  more: readonly StoredKnobs[],
): AsyncGenerator<ConformanceResult> {
  const message = missingDocs(op);
  const verdict: Verdict = message ? { status: "warning", message } : { status: "passed" };
  yield { op: op.name, sample: {}, check: "documented", ...verdict };
  for (const sample of [{}, ...(op.samples ?? []), ...more]) yield* checkSample(harness, op, sample);
}
