import { setFlagsFromString } from "node:v8";
import { RECORDING } from "../precompiled.ts";

/** The flag that says how hot code must be, which later releases of V8 have replaced. */
const HAS_BUDGET = process.versions.v8.startsWith("11.");

let isSet = false;

/**
 * By default V8 optimises every function that the engine calls once a task, on each thread anew, and that takes a sixth
 * of a short render's processor time. A loop over pixels passes this higher bar within its first strip. Call it once
 * the threads have started: any flag makes Node throw away all code that was compiled before.
 */
export function optimiseOnlyHotCode(): void {
  if (HAS_BUDGET && !isSet && !process.env[RECORDING]) setFlagsFromString("--interrupt-budget=3000000");
  isSet = true;
}
