import type { OptionDeclaration } from "./options.ts";
import type { Session } from "./session/session.ts";

/** What the parser and the help know of a subcommand. */
export interface Declaration {
  /** With its group's name first, if it has one: `plugin new`. */
  readonly name: string;
  readonly group?: { readonly name: string; readonly summary: string };
  readonly summary: string;
  /** From each argument, as commander spells it, to its description. */
  readonly arguments: Readonly<Record<string, string>>;
  readonly options: readonly OptionDeclaration[];
  readonly examples: readonly string[];
  /** Its `--json` prints one document, which events must not join. */
  readonly jsonIsDocument?: true;
}

/**
 * A subcommand. The main thread reads the declaration, and `run` is called on the command thread. So that `--help`
 * stays quick, a command's file reaches the engine only through the session, or by a dynamic import.
 */
export interface Command<Arguments = unknown, Options = unknown> extends Declaration {
  /** Gives the exit code. */
  run(session: Session, args: Arguments, options: Options): Promise<number>;
}

/** A parsed command line. */
export interface Invocation {
  readonly command: string;
  readonly args: readonly unknown[];
  readonly options: Readonly<Record<string, unknown>>;
}
