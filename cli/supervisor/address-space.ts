import { roomUnderAddressLimit } from "../../engine/base/machine.ts";
import { EXIT, SIGNAL_EXIT } from "../exit-codes.ts";

/** Whether `ulimit -v` calls for flags that this process was not started with. */
export function needsRestart(): boolean {
  const [flag] = roomUnderAddressLimit().flags;
  return flag !== undefined && !process.execArgv.includes(flag);
}

/** Runs this same command again with those flags, and ends as that does. */
export async function restart(): Promise<never> {
  const { spawn } = await import("node:child_process");
  const { flags, env } = roomUnderAddressLimit();
  const words = [...flags, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: "inherit", env });
  for (const signal of Object.keys(SIGNAL_EXIT) as NodeJS.Signals[]) process.on(signal, () => child.kill(signal));
  const code = await new Promise<number | null>((resolve, reject) => child.on("exit", resolve).on("error", reject));
  process.exit(code ?? EXIT.failed);
}
