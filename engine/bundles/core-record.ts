// Checking and describing the built-in ops would take every command some tens of milliseconds, and always gives the
// same result. So the build keeps it, as it does the compiled code.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { CORE_BUNDLE, type OpDescription } from "../../sdk/catalog.ts";
import { CORE_DESCRIPTIONS } from "../base/paths.ts";

/** Set while the build has Bipack describe the built-in ops. */
export const RECORDING_OPS = "BIPACK_RECORD_OPS";

/** In the order of the bundle's ops. Undefined if the build has kept none. */
export function recordedCoreOps(): readonly OpDescription[] | undefined {
  return existsSync(CORE_DESCRIPTIONS) ? JSON.parse(readFileSync(CORE_DESCRIPTIONS, "utf8")) : undefined;
}

export function recordCoreOps(ops: readonly OpDescription[]): void {
  if (process.env[RECORDING_OPS])
    writeFileSync(CORE_DESCRIPTIONS, JSON.stringify(ops.filter(({ bundle }) => bundle === CORE_BUNDLE)));
}
