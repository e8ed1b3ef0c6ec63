import * as sdk from "../../sdk/index.ts";
import type { BundleSource } from "./bundle.ts";
import { SDK_KEY } from "./sdk-key.ts";

/**
 * Runs a bundle's text, and gives its default export. Loading it as data makes it an ES module wherever it lies,
 * whatever a package.json above it says.
 */
export async function importBundle({ file, text }: BundleSource): Promise<unknown> {
  Reflect.set(globalThis, Symbol.for(SDK_KEY), sdk);
  const named = `${text}\n//# sourceURL=${encodeURI(file)}`;
  const module: { default?: unknown } = await import(
    /* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(named).toString("base64")}`
  );
  return module.default;
}
