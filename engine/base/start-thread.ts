// The first code on every thread. Its last argument is the script to run.
import { runPrecompiled } from "./precompiled.ts";

runPrecompiled(process.argv.at(-1)!);
