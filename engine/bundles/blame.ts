import { type Problem, ProblemError } from "../../comp/problems/problem.ts";
import { CORE_BUNDLE } from "../../sdk/catalog.ts";
import { FileError, OpError, type Remedy } from "../../sdk/errors.ts";
import { CancelledError, JobError } from "../base/errors.ts";
import { asFileError, isSystemError } from "../files/file-errors.ts";
import type { Owner } from "./bundle.ts";
import { type LoadedBundle, messageOf } from "./bundle.ts";
import { stackInBundle } from "./stack.ts";

/** What an op threw, in a form that crosses threads. */
export interface Thrown {
  readonly message: string;
  /** Set only where the fault lies in the op's code, and not in what the user gave. */
  readonly stack?: string;
  readonly knob?: string;
  readonly remedy?: Remedy;
  readonly editorMessage?: string;
  /** Set if a plugin's uncaught fault ended the thread. The problem names a node only if that node's task caused it. */
  readonly stray?: Problem;
  readonly file?: { readonly path: string; readonly reason: string; readonly part?: number };
}

const withPlainFileError = (thrown: unknown): unknown =>
  isSystemError(thrown) && thrown.path ? asFileError(thrown, thrown.path, "cannot be opened") : thrown;

export function describeThrown(thrown: unknown): Thrown {
  const error = withPlainFileError(thrown);
  if (error instanceof FileError)
    return { message: error.message, file: { path: error.path, reason: error.reason, part: error.part } };
  if (error instanceof OpError)
    return { message: error.message, knob: error.knob, remedy: error.remedy, editorMessage: error.editorMessage };
  return { message: messageOf(error), stack: error instanceof Error ? (error.stack ?? "") : "" };
}

export function problemOf(thrown: Thrown, { node, bundle }: Owner): Problem {
  const { message, editorMessage, stack, knob, remedy, file, stray } = thrown;
  if (stray) return stray;
  const problem: Problem = {
    severity: "error",
    node,
    ...(knob && { knob }),
    message,
    ...(editorMessage && { editorMessage }),
    file: file?.path,
    ...(remedy && { remedy }),
  };
  if (stack === undefined) return problem;
  if (process.env.BIPACK_DEBUG) return { ...problem, stack };
  if (bundle.name === CORE_BUNDLE) return problem;
  return { ...problem, message: `the bundle "${bundle.name}" threw: ${message}`, stack: stackInBundle(stack, bundle) };
}

/** A fault in one bundle's code, which another bundle's op had called, as Read calls a plugin's file type. */
export class BorrowedCodeError extends Error {
  private constructor(
    cause: unknown,
    readonly bundle: LoadedBundle,
  ) {
    super(messageOf(cause), { cause });
  }

  /** A fault in what the user gave stays as it is, so that the op can catch it. */
  static around(thrown: unknown, bundle: LoadedBundle): unknown {
    const error = withPlainFileError(thrown);
    return error instanceof OpError || error instanceof CancelledError ? error : new BorrowedCodeError(error, bundle);
  }
}

/** Turns whatever a node's hook threw into an error that names the node. */
export function blame(thrown: unknown, owner: Owner): Error {
  if (thrown instanceof ProblemError || thrown instanceof CancelledError) return thrown;
  if (thrown instanceof BorrowedCodeError) return blame(thrown.cause, { node: owner.node, bundle: thrown.bundle });
  return new JobError([problemOf(describeThrown(thrown), owner)]);
}

/** A stage could not read a file. The frame is then described again, so that the op can use another file. */
export class DamageError extends JobError {
  constructor(
    problem: Problem,
    readonly file: NonNullable<Thrown["file"]>,
  ) {
    super([problem]);
  }
}

/** Another task ended the thread that this task was on. This one did nothing wrong, so it can be tried again. */
export class BystanderError extends JobError {}
