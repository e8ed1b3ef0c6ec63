import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Engine } from "../../engine/api.ts";
import { messageOf } from "../../engine/bundles/bundle.ts";
import { findBundles } from "../../engine/bundles/discover.ts";
import { stampOf } from "../files/stamp.ts";
import type { Emit } from "./messages.ts";

const POLL_MS = 300;

async function stampOfBundles(folders: readonly string[]): Promise<string> {
  const files = findBundles(folders).flatMap(({ folder }) =>
    ["bundle.js", "ui.js", "menu.json"].map((file) => join(folder, file)),
  );
  return JSON.stringify([files, await Promise.all(files.map(stampOf))]);
}

/** Reloads bundles that are rebuilt, added or removed, for as long as the process lives. */
export async function watchBundles(
  engine: Engine,
  folders: () => readonly string[],
  emit: Emit,
  onReload: () => void,
): Promise<never> {
  // Unknown at first: a bundle may have changed since the engine loaded it.
  let loaded = folders().length > 0 ? undefined : await stampOfBundles([]);
  let seen: string | undefined;
  for (;;) {
    await delay(POLL_MS);
    const before = seen;
    seen = await stampOfBundles(folders());
    // Two looks that agree mean that the build has finished writing.
    if (seen === loaded || seen !== before) continue;
    loaded = seen;
    try {
      if (!(await engine.reload())) continue;
      onReload();
      emit("catalogChanged", engine.catalog);
    } catch (error) {
      emit("log", { level: "error", message: `the plugins could not be reloaded: ${messageOf(error)}` });
    }
  }
}
