import { addressSpaceLimit } from "../../engine/base/machine.ts";
import { EXIT, SIGNAL_EXIT } from "../exit-codes.ts";

const FLAG = "--disable-wasm-trap-handler";
const [PAGE_BYTES, FEWEST_PAGES, MOST_PAGES] = [65_536, 1024, 65_536];

/** Node reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` refuses, unless it has the flag. */
export const needsRestart = (): boolean => Number.isFinite(addressSpaceLimit()) && !process.execArgv.includes(FLAG);

/** Runs this same command again with the flag, and ends as that does. */
export async function restart(): Promise<never> {
  const { spawn } = await import("node:child_process");
  // Each WebAssembly memory would still reserve all that it may ever hold, and the C library 64 MB for each thread.
  const pages = Math.min(MOST_PAGES, Math.max(FEWEST_PAGES, Math.floor(addressSpaceLimit() / 64 / PAGE_BYTES)));
  const words = [FLAG, `--wasm-max-mem-pages=${pages}`, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: "inherit", env: { MALLOC_ARENA_MAX: "2", ...process.env } });
  for (const signal of Object.keys(SIGNAL_EXIT) as NodeJS.Signals[]) process.on(signal, () => child.kill(signal));
  const code = await new Promise<number | null>((resolve, reject) => child.on("exit", resolve).on("error", reject));
  process.exit(code ?? EXIT.failed);
}
