import { setFlagsFromString } from "node:v8";
import { RECORDING } from "../base/precompiled.ts";

/** These flags were measured on the V8 of Node 20. Later ones have replaced some of them. */
const IS_KNOWN = process.versions.v8.startsWith("11.");

let isWanted = IS_KNOWN && !process.env[RECORDING];

/**
 * Sets V8's flags, once, when the threads have loaded their code: any flag makes Node refuse code that was compiled
 * before.
 */
export function tuneV8(pool: { readonly hasLoaded: boolean }): void {
  if (!isWanted || !pool.hasLoaded) return;
  isWanted = false;
  // By default V8 optimises every function that the engine calls once a task, on each thread anew, which takes a sixth
  // of a short render's processor time. A loop over pixels passes this higher bar within its first strip.
  setFlagsFromString("--interrupt-budget=3000000");
  setFlagsFromString("--max-bytecode-size-for-early-opt=0");
  // V8's heaps would also go on growing for thousands of frames, though what they hold does not.
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=20");
  setFlagsFromString("--expose-gc");
}
