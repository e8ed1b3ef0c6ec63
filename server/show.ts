import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { isNodeName } from "../comp/document/names.ts";
import { compError } from "../comp/problems/place.ts";
import type { Home } from "../comp/variables/home.ts";
import { writeCompFile } from "../engine/files/comp-file.ts";
import { readHome } from "../engine/show/home.ts";
import {
  ownToolFolder,
  type Reader,
  readTemplate,
  readTools,
  TOOL_EXTENSION,
  toolFolders,
} from "../engine/show/library.ts";
import { type Client, requireEditor } from "./editor.ts";
import type { EngineKeeper } from "./engine-keeper.ts";
import type { Handlers } from "./handler.ts";
import type { ReplyOf } from "./protocol.ts";
import * as schemas from "./schemas.ts";
import type { ToolToSave } from "./show-protocol.ts";

interface Context {
  readonly engine: EngineKeeper;
  readonly connection: Client;
}

async function readerOf({ engine, connection }: Context): Promise<Reader> {
  const home = connection.editor?.home.current ?? readHome(null);
  const catalog = await engine.call({ job: "catalog" });
  return { home, catalog, migrate: (comp) => engine.call({ job: "migrate", comp, home }) };
}

export async function saveTool(tool: ToolToSave, home: Home): Promise<ReplyOf<"saveTool">> {
  const { name, comp, replace, folder = ownToolFolder() } = tool;
  if (!toolFolders(home).includes(folder)) throw compError(`${folder} is not one of the show's folders of tools`);
  const file = join(folder, name + TOOL_EXTENSION);
  if (!replace && existsSync(file)) return { file, exists: true };
  await writeCompFile(file, comp, () => {});
  return { file, exists: false };
}

export const SHOW_HANDLERS: Handlers<Context> = {
  showAt: {
    params: z.object({ file: schemas.path }),
    run: ({ file }, { connection }) => requireEditor(connection).home.at(file).show,
  },
  template: { params: z.null(), run: async (_, context) => readTemplate(await readerOf(context)) },
  listTools: { params: z.null(), run: async (_, context) => readTools(await readerOf(context)) },
  saveTool: {
    params: z.object({
      name: z.string().refine(isNodeName, "expected a name that a node may have"),
      comp: schemas.comp,
      folder: schemas.path.optional(),
      replace: z.boolean(),
    }),
    run: (tool, { connection }) => saveTool(tool, requireEditor(connection).home.current),
  },
};
