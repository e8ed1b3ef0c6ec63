type StreamName = "stdout" | "stderr";

const lastWrites: Partial<Record<StreamName, Promise<void>>> = {};
let fault: Error | undefined;

function noteFault(error?: NodeJS.ErrnoException | null): void {
  // A reader that has seen enough, such as `head`, is no reason to stop a render.
  if (error?.syscall !== undefined && error.code !== "EPIPE" && error.code !== "ECONNRESET") fault ??= error;
}

function write(name: StreamName, text: string): void {
  if (lastWrites[name] === undefined) process[name].on("error", noteFault);
  lastWrites[name] = new Promise((resolve) => {
    process[name].write(text, (error): void => {
      noteFault(error);
      resolve();
    });
  });
}

export const writeOut = (text: string): void => write("stdout", text);
export const writeErr = (text: string): void => write("stderr", text);

/** Waits until all that was written has left the process. False if some was lost, as on a full disk. */
export async function flushOutput(): Promise<boolean> {
  await lastWrites.stdout;
  if (fault !== undefined) writeErr(`Error: the output could not be written: ${fault.message}\n`);
  await lastWrites.stderr;
  return fault === undefined;
}
