// Node's module hooks for `bipack run`. They run on a thread of their own.
import { readFile } from "node:fs/promises";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TransformFailure } from "esbuild";
import { MODULES } from "./modules.ts";

const isTypeScript = (url: string = ""): boolean => url.startsWith("file:") && /\.m?ts$/.test(new URL(url).pathname);

/** In TypeScript, `./shots.ts` may be spelt `./shots.js` or `./shots`. */
const spellingsOf = (name: string): string[] => [name.replace(/\.(m?)js$/, ".$1ts"), `${name}.ts`, `${name}/index.ts`];

export const resolve: ResolveHook = async (name, context, next) => {
  const ours = MODULES.get(name);
  if (ours !== undefined) return next(pathToFileURL(ours).href, context);
  const others = name.startsWith(".") && isTypeScript(context.parentURL) ? spellingsOf(name) : [];
  let fault: unknown;
  for (const spelling of [name, ...others]) {
    try {
      return await next(spelling, context);
    } catch (error) {
      fault ??= error;
    }
  }
  throw fault;
};

function asSyntaxError(failure: TransformFailure, file: string): Error {
  const [first] = failure.errors ?? [];
  if (!first?.location) return failure;
  const error = new SyntaxError(first.text);
  error.stack = `SyntaxError: ${first.text}\n    at ${file}:${first.location.line}:${first.location.column + 1}`;
  return error;
}

export const load: LoadHook = async (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const file = fileURLToPath(url);
  const { transform } = await import("esbuild");
  const { code } = await transform(await readFile(file), {
    loader: "ts",
    target: `node${process.versions.node}`,
    sourcefile: url,
    sourcemap: "inline",
  }).catch((failure: TransformFailure) => Promise.reject(asSyntaxError(failure, file)));
  return { format: "module", source: code, shortCircuit: true };
};
