import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hashText } from "../base/hash.ts";
import { CORE_DIGEST, CORE_FOLDER } from "../base/paths.ts";
import type { BundleSource } from "./bundle.ts";

export const sourceOf = (file: string, text: string): BundleSource => ({ file, text, hash: hashText(text) });

/** For the built-in bundle, the text is only the hash of its script, since `importBundle` runs that from disk. */
export function readBundleSource(folder: string): BundleSource {
  const file = folder === CORE_FOLDER ? CORE_DIGEST : join(folder, "bundle.js");
  if (!existsSync(file)) throw new Error(`it has no bundle.js; build it with: bipack plugin build ${folder}`);
  return sourceOf(file, readFileSync(file, "utf8"));
}

export function hashOfUi(folder: string): string | undefined {
  const file = join(folder, "ui.js");
  return existsSync(file) ? hashText(readFileSync(file, "utf8")) : undefined;
}
