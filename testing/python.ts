// Loading OpenImageIO takes Python half a second, so one process runs all the scripts of a test file.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PYTHON } from "./outside.ts";

const SERVER = fileURLToPath(new URL("python_server.py", import.meta.url));
const NEWLINE = 10;

let pipes: { readonly questions: number; readonly answers: number } | undefined;

/** Named pipes can be read without waiting for a promise. The server ends when this process closes them. */
function start(): NonNullable<typeof pipes> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-python-"));
  const [questions, answers] = [join(folder, "questions"), join(folder, "answers")];
  execFileSync("mkfifo", [questions, answers]);
  // The shell opens the pipes, so that a Python which cannot start closes them, and leaves nobody waiting.
  const command = 'exec "$0" -B "$1" 3<"$2" 4>"$3"';
  spawn("sh", ["-c", command, PYTHON, SERVER, questions, answers], { stdio: "ignore" }).unref();
  const opened = { questions: openSync(questions, "w"), answers: openSync(answers, "r") };
  rmSync(folder, { recursive: true });
  return opened;
}

function readLine(file: number): string {
  const pieces: Buffer[] = [];
  while (pieces.at(-1)?.at(-1) !== NEWLINE) {
    const piece = Buffer.allocUnsafe(2 ** 16);
    const count = readSync(file, piece);
    if (count === 0) {
      pipes = undefined;
      throw new Error("Python ended before its script did");
    }
    pieces.push(piece.subarray(0, count));
  }
  return Buffer.concat(pieces).toString();
}

/** Runs a script that has `oiio`, `np`, `json` and `sys`, and gives what it prints. */
export function python(script: string, ...args: string[]): string {
  pipes ??= start();
  writeFileSync(pipes.questions, `${JSON.stringify([script, args, process.cwd()])}\n`);
  const [printed, failure]: [string, string | null] = JSON.parse(readLine(pipes.answers));
  if (failure !== null) throw new Error(failure);
  return printed;
}
