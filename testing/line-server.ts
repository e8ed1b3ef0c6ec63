import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const NEWLINE = 10;

interface Pipes {
  readonly questions: number;
  readonly answers: number;
}

/** Named pipes can be read without waiting for a promise. The server ends when this process closes them. */
function start(command: readonly string[]): Pipes {
  const folder = mkdtempSync(join(tmpdir(), "bipack-pipes-"));
  const [questions, answers] = [join(folder, "questions"), join(folder, "answers")];
  execFileSync("mkfifo", [questions, answers]);
  // The shell opens the pipes, so that a program which cannot start closes them, and leaves nobody waiting.
  const script = 'exec 3<"$0" 4>"$1"; shift; exec "$@"';
  spawn("sh", ["-c", script, questions, answers, ...command], { stdio: "ignore" }).unref();
  const pipes = { questions: openSync(questions, "w"), answers: openSync(answers, "r") };
  rmSync(folder, { recursive: true });
  return pipes;
}

/**
 * Gives a function that sends a line to a program's descriptor 3, and gives the line that it writes to 4. The program
 * starts on first use, and again if it has ended.
 */
export function lineServer(command: () => readonly string[]): (question: string) => string {
  let pipes: Pipes | undefined;
  return (question) => {
    pipes ??= start(command());
    writeFileSync(pipes.questions, `${question}\n`);
    const pieces: Buffer[] = [];
    while (pieces.at(-1)?.at(-1) !== NEWLINE) {
      const piece = Buffer.allocUnsafe(2 ** 16);
      const count = readSync(pipes.answers, piece);
      if (count === 0) {
        pipes = undefined;
        throw new Error(`${command()[0]} ended before it answered`);
      }
      pieces.push(piece.subarray(0, count));
    }
    return Buffer.concat(pieces).toString().slice(0, -1);
  };
}
