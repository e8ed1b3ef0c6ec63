import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { configOfEnvironment } from "../../comp/colour/environment.ts";
import { compError } from "../../comp/problems/place.ts";
import { isNukeFile } from "../../nuke/recognise.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { OPTIONS } from "../options.ts";

export const importScript: Command<[script: string], { readonly output?: string }> = {
  name: "import",
  summary: "Converts a Nuke script, and lists all that was not carried over.",
  arguments: { "<SCRIPT>": "The .nk or .gizmo file." },
  options: [
    { flags: "-o, --output <COMP>", doc: "The file to write. By default, a new one beside the script." },
    OPTIONS.json,
  ],
  examples: ["bipack import shot.nk -o shot.bipack"],

  async run(session, [script], { output }): Promise<number> {
    const { importNuke } = await import("../../nuke/import.ts");
    const { readCompBytes, throughLinks, writeCompFile } = await import("../../engine/files/comp-file.ts");
    const { path, bytes } = await readCompBytes(script);
    const file = resolve(output ?? `${path.replace(/\.\w+$/, "")}.bipack`);
    if (isNukeFile(throughLinks(file)) || throughLinks(file) === throughLinks(path)) {
      throw compError(`${file}: a comp is never written over a Nuke file. Give -o a .bipack file`, { file });
    }
    if (output === undefined && existsSync(file)) {
      throw compError(`${file} already exists. To replace it, name it with -o`, { file });
    }

    const { catalog } = await session.startEngine();
    const folder = relative(dirname(file), dirname(path)).replaceAll("\\", "/");
    const ocio = configOfEnvironment(process.env);
    const { comp, findings, summary } = importNuke(bytes, catalog, { file: path, folder, ocio });
    await writeCompFile(file, comp, () => session.signal.throwIfAborted());
    for (const finding of findings) session.report({ event: "finding", ...finding });
    session.report({ event: "imported", file, summary });
    return EXIT.done;
  },
};
