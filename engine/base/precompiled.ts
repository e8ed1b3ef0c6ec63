import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { threadId } from "node:worker_threads";

// Every thread would spend longer compiling its code than a small render takes. So the build makes that code into
// plain scripts, runs a render, and keeps what V8 compiled beside them. A Node that cannot use it compiles afresh.

/** Set while the build runs its render. */
export const RECORDING = "BIPACK_RECORD_COMPILED_CODE";

/** What a script gets in place of `import()` and `import.meta.url`, which only modules have. */
export const SCRIPT_PARAMETERS = "module, exports, require, importModule, scriptUrl";

export const ROLES = ["engine", "worker"] as const;

/** The engine and its workers call different functions of the built-in ops, so each has its own record. */
export const compiledCodeOf = (file: string, role: (typeof ROLES)[number]): string => `${file}.${role}.compiled`;

/**
 * Saves what V8 has compiled, again and again, since a thread is ended without notice. The longer that it has run, the
 * more is compiled.
 */
function keepRecording(script: Script, compiled: string): void {
  const draft = `${compiled}.${threadId}.draft`;
  setInterval(() => {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, compiled);
  }, 50).unref();
}

/**
 * A `require` that loads each of Node's modules on first use. Most renders use few of those that a script names, and
 * each takes a thread some milliseconds to load.
 */
function lazyRequireFor(file: string): (name: string) => unknown {
  return (name) => {
    if (!name.startsWith("node:")) return process.getBuiltinModule("node:module").createRequire(file)(name);
    let module: object | undefined;
    const loaded = (): object => {
      module ??= process.getBuiltinModule(name) as object;
      return module;
    };
    return new Proxy({}, { get: (_, key) => Reflect.get(loaded(), key) });
  };
}

/** Runs a script that `scripts/build-scripts.ts` made, and gives its exports. */
export function runPrecompiled(file: string): Record<string, unknown> {
  const compiled = compiledCodeOf(file, process.argv.at(-1)?.endsWith("worker.script") ? "worker" : "engine");
  const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined;
  const script = new Script(readFileSync(file, "latin1"), { filename: file, cachedData });
  if (process.env[RECORDING]) keepRecording(script, compiled);
  const module = { exports: {} };
  // Built into a script, this import becomes a call of that script's own importModule, which must not be shadowed.
  const load = (address: string): Promise<unknown> => import(/* @vite-ignore */ address);
  script.runInThisContext()(module, module.exports, lazyRequireFor(file), load, pathToFileURL(file).href);
  return module.exports;
}
