import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { BundleDescription } from "../../sdk/catalog.ts";
import type { Bundle } from "../../sdk/op.ts";
import { CORE_FOLDER } from "../base/paths.ts";
import { type BundleSource, type LoadedBundle, messageOf, opsOf, withOpsLoaded } from "./bundle.ts";
import { checkBundle } from "./check-bundle.ts";
import { recordedCoreOps } from "./core-record.ts";
import type { BundleFolder } from "./discover.ts";
import { importBundle } from "./import-bundle.ts";
import { parseMenu } from "./menu.ts";
import { hashOfUi, readBundleSource } from "./source.ts";
import { stackInBundle } from "./stack.ts";

export type FailedBundle = BundleDescription & { readonly failure: string };

const SECONDS_TO_LOAD = 10;

/** Imports a bundle with a time limit, so that a top-level await that never ends cannot hold up the other bundles. */
function importInTime(source: BundleSource): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const late = new Error(`it was still waiting, at an await outside any hook, after ${SECONDS_TO_LOAD} s`);
    // On a busy thread this timer can fire before an import that has finished is noticed, so it waits one more turn.
    const timer = setTimeout(() => setImmediate(reject, late), SECONDS_TO_LOAD * 1000);
    importBundle(source)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Reads, runs and checks a bundle. It never throws, since one bundle's fault must not stop the others. */
export async function loadBundle(
  { folder, failure }: BundleFolder,
  read: (folder: string) => BundleSource = readBundleSource,
): Promise<LoadedBundle | FailedBundle> {
  let name = basename(folder);
  let source: BundleSource | undefined;
  if (failure !== undefined) return { name, folder, menu: [], failure };
  try {
    source = read(folder);
    const exported = await importInTime(source);
    const declaredName: unknown = Reflect.get(Object(exported), "name");
    if (typeof declaredName === "string" && declaredName !== "") name = declaredName;
    const isCore = folder === CORE_FOLDER;
    const descriptions = isCore ? recordedCoreOps() : undefined;
    const bundle = descriptions
      ? (exported as Bundle)
      : checkBundle(isCore ? withOpsLoaded(exported as Bundle) : exported);
    const menuFile = join(folder, "menu.json");
    const menu = existsSync(menuFile) ? parseMenu(readFileSync(menuFile)) : { menu: [] };
    return { ...bundle, ...source, ...menu, ops: opsOf(bundle), descriptions, ui: hashOfUi(folder), folder };
  } catch (error) {
    const place =
      source && error instanceof Error ? stackInBundle(error.stack ?? "", source)?.split("\n")[0] : undefined;
    return { name, folder, menu: [], failure: place ? `${messageOf(error)} (${place.trim()})` : messageOf(error) };
  }
}
