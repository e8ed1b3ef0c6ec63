import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { BundleDescription } from "../../sdk/catalog.ts";
import { hashText } from "../hash.ts";
import { type BundleSource, type LoadedBundle, messageOf, opsOf } from "./bundle.ts";
import { checkBundle } from "./check-bundle.ts";
import type { BundleFolder } from "./discover.ts";
import { importBundle } from "./import-bundle.ts";
import { parseMenu } from "./menu.ts";
import { stackInBundle } from "./stack.ts";

export type FailedBundle = BundleDescription & { readonly failure: string };

export function readBundleSource(folder: string): BundleSource {
  const file = join(folder, "bundle.js");
  if (!existsSync(file)) throw new Error(`it has no bundle.js; build it with: bipack plugin build ${folder}`);
  const text = readFileSync(file, "utf8");
  return { file, text, hash: hashText(text) };
}

/** Never throws: a bundle's fault must not touch the others. */
export async function loadBundle({ folder, failure }: BundleFolder): Promise<LoadedBundle | FailedBundle> {
  let name = basename(folder);
  let source: BundleSource | undefined;
  if (failure !== undefined) return { name, folder, menu: [], failure };
  try {
    source = readBundleSource(folder);
    const exported = await importBundle(source);
    const declaredName: unknown = Reflect.get(Object(exported), "name");
    if (typeof declaredName === "string" && declaredName !== "") name = declaredName;
    const bundle = checkBundle(exported);
    const menuFile = join(folder, "menu.json");
    const menu = existsSync(menuFile) ? parseMenu(readFileSync(menuFile)) : [];
    return { ...bundle, ...source, ops: opsOf(bundle), folder, menu };
  } catch (error) {
    const place =
      source && error instanceof Error ? stackInBundle(error.stack ?? "", source)?.split("\n")[0] : undefined;
    return { name, folder, menu: [], failure: place ? `${messageOf(error)} (${place.trim()})` : messageOf(error) };
  }
}
