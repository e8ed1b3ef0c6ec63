import { existsSync, readdirSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import type { Catalog } from "../../sdk/catalog.ts";
import { asFileError } from "../files/file-errors.ts";
import { messageOf } from "./bundle.ts";

/** The folders that are always searched for bundles: those of `BIPACK_PATH`, and then the user's own. */
export function defaultPluginFolders(): string[] {
  const listed = (process.env.BIPACK_PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  return [...listed, join(homedir(), ".bipack", "plugins")].filter((folder) => existsSync(folder));
}

export interface BundleFolder {
  readonly folder: string;
  readonly failure?: string;
}

/** A folder with only a `menu.json` is a bundle that has not been built. It counts, so that the loader can say so. */
const isBundle = (folder: string): boolean => ["bundle.js", "menu.json"].some((file) => existsSync(join(folder, file)));

function bundlesIn(folder: string): BundleFolder[] {
  try {
    const candidates = isBundle(folder) ? [folder] : readdirSync(folder).map((name) => join(folder, name));
    return candidates
      .filter(isBundle)
      .sort()
      .map((bundle) => ({ folder: realpathSync(bundle) }));
  } catch (error) {
    return [{ folder, failure: messageOf(asFileError(error, folder, "cannot be searched for plugins")) }];
  }
}

/** Each of `folders` is a bundle or a folder of bundles. A bundle that is reached twice counts once. */
export function findBundles(folders: readonly string[]): BundleFolder[] {
  const found = folders.flatMap((folder) => bundlesIn(resolve(folder)));
  return [...new Map(found.map((bundle) => [bundle.folder, bundle])).values()];
}

/** What the user should hear when an engine starts. `named` are the folders that they gave as `--plugins`. */
export function bundleWarnings({ bundles }: Catalog, named: readonly string[]): string[] {
  const empty = named.filter((folder) => findBundles([folder]).length === 0);
  return [
    ...bundles.flatMap(({ name, folder, failure }) =>
      failure === undefined ? [] : `the bundle ${name} (${folder}) did not load: ${failure}`,
    ),
    ...empty.map((folder) => `--plugins ${folder}: there is no bundle.js in it, or in any folder directly inside it`),
  ];
}
