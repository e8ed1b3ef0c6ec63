import { FileError, OpError } from "bipack/sdk";
import { Malformed } from "../../colour/lut/text-file.ts";
import { Unreadable } from "../source.ts";

/** An error that names the file. What a library or the language throws at a file's content means that it is damaged. */
export function faultIn(path: string, error: unknown): OpError {
  if (error instanceof FileError && error.path !== path)
    return new FileError(path, `it links to ${error.path}: ${error.reason}`);
  if (error instanceof OpError) return error;
  if (error instanceof Unreadable || error instanceof Malformed) return new FileError(path, error.message);
  return new FileError(path, `the file is damaged: its parts do not fit together (${(error as Error).message})`);
}

export function reading<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw faultIn(path, error);
  }
}
