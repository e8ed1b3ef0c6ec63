import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { ProblemError } from "../../comp/problems/problem.ts";
import { built } from "../../engine/base/paths.ts";
import { problemEvent } from "../output/events.ts";
import { diagnosticText } from "../output/text.ts";

/** The calls of a stack trace that lie in the script, or in what it imports of its own. */
function callsOf({ name, stack = "" }: Error): string[] {
  // A syntax error may have its place on the first line.
  return (name === "SyntaxError" ? stack.replace(/^(?=.*:\d+\n)/, "    at ") : stack)
    .split("\n")
    .filter((line) => /^\s+at .*:\d+\)?$/.test(line))
    .map((line) => line.replace(/file:\/\/.*?(?=(:\d+){1,2}\)?$)/, (url) => fileURLToPath(url)))
    .filter((line) => process.env.BIPACK_DEBUG || !(line.includes(built()) || /[( ]node:/.test(line)));
}

/** Node keeps to itself where in a JavaScript module the syntax is wrong, and shows it only in its own report. */
export const isPlacedOnlyByNode = (error: unknown): boolean =>
  error instanceof SyntaxError && callsOf(error).length === 0;

/** What a script has failed with, as the command line says it, and then the script's lines that led there. */
export function failureText(error: unknown): string {
  if (!(error instanceof Error)) return `Error: the script threw ${inspect(error)}`;
  if (error instanceof ProblemError) {
    return [...error.problems.map((problem) => diagnosticText(problemEvent(problem))), ...callsOf(error)].join("\n");
  }
  const said = `Error: ${error.name === "Error" ? "" : `${error.name}: `}${error.message}`;
  const cause = error.cause === undefined ? [] : [`Caused by ${failureText(error.cause)}`];
  return [said, ...callsOf(error), ...cause].join("\n");
}
