import { addressSpaceLimit } from "../../engine/machine.ts";
import { EXIT, SIGNAL_EXIT } from "../exit-codes.ts";

const FLAG = "--disable-wasm-trap-handler";

/** Node reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` refuses, unless it has the flag. */
export const needsRestart = (): boolean => Number.isFinite(addressSpaceLimit()) && !process.execArgv.includes(FLAG);

/** Runs this same command again with the flag, and ends as that does. */
export async function restart(): Promise<never> {
  const { spawn } = await import("node:child_process");
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" });
  for (const signal of Object.keys(SIGNAL_EXIT) as NodeJS.Signals[]) process.on(signal, () => child.kill(signal));
  const code = await new Promise<number | null>((resolve, reject) => child.on("exit", resolve).on("error", reject));
  process.exit(code ?? EXIT.failed);
}
