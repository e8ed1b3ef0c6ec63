import { once } from "node:events";
import { resolve } from "node:path";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { type EngineFlags, OPTIONS } from "../options.ts";

export const edit: Command<[comp: string | undefined], EngineFlags & { readonly browser?: true }> = {
  name: "edit",
  summary: "Opens the editor. So does a bare bipack.",
  arguments: { "[COMP]": "The .bipack file." },
  options: [
    { flags: "--browser", doc: "Prints the editor's address, and serves it until stopped." },
    OPTIONS.plugins,
    OPTIONS.threads,
    OPTIONS.cache,
  ],
  examples: ["bipack edit shot.bipack", "bipack edit shot.bipack --browser"],

  async run(session, [comp], { plugins = [], threads, cache }): Promise<number> {
    const { startServer } = await import("../../server/server.ts");
    const { readCompFile } = await import("../../engine/files/comp-file.ts");
    const server = await startServer({
      startFile: comp === undefined ? null : (await readCompFile(comp)).path,
      engine: { threads, cacheBytes: cache, pluginFolders: plugins.map((folder) => resolve(folder)) },
    });
    try {
      session.print(server.address);
      if (!session.signal.aborted) await once(session.signal, "abort");
      return EXIT.done;
    } finally {
      await server.close();
    }
  },
};
