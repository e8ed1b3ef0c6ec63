import type { CommandEvent } from "./events.ts";
import { ProgressBar } from "./progress-bar.ts";
import { writeErr, writeOut } from "./streams.ts";
import { diagnosticText, farmText, resultText } from "./text.ts";

/** Everything that the process prints goes through one of these, on the main thread. */
export interface Reporter {
  report(event: CommandEvent): void;
  /** A command's own answer, for standard output. */
  print(text: string): void;
  /** What a plugin printed, for standard error. */
  aside(text: string): void;
  close(): void;
}

export function createReporter({ json }: { readonly json: boolean }): Reporter {
  const bar = !json && process.stdout.isTTY && process.env.TERM !== "dumb" ? new ProgressBar() : undefined;

  function outputText(event: CommandEvent): string | undefined {
    if (json) return JSON.stringify(event);
    return resultText(event) ?? (bar === undefined ? farmText(event) : bar.follow(event));
  }

  function print(text: string): void {
    bar?.erase();
    writeOut(`${text}\n`);
  }

  function aside(text: string): void {
    bar?.erase();
    writeErr(text);
  }

  function report(event: CommandEvent): void {
    const output = outputText(event);
    if (output !== undefined) print(output);
    const diagnostic = diagnosticText(event);
    if (diagnostic !== undefined) aside(`${diagnostic}\n`);
  }

  return { report, print, aside, close: (): void => bar?.close() };
}
