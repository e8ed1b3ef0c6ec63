import { existsSync, readdirSync } from "node:fs";
import { z } from "zod";
import type { Comp } from "../comp/document/document.ts";
import { isNodeName } from "../comp/document/names.ts";
import { readCompFile, writeCompFile } from "../engine/files/comp-file.ts";
import type { EngineKeeper } from "./engine-keeper.ts";
import { userPath } from "./files/user-state.ts";
import type { Handlers } from "./handler.ts";
import type { ParamsOf, ReplyOf } from "./protocol.ts";
import * as schemas from "./schemas.ts";
import type { Tool } from "./tools-protocol.ts";

const EXTENSION = ".bipack";

/** A damaged file does not hide the others. */
export async function listTools(migrate: (comp: Comp) => Promise<Comp>): Promise<ReplyOf<"listTools">> {
  const files = existsSync(userPath("tools")) ? readdirSync(userPath("tools")).sort() : [];
  const [tools, faults]: [Tool[], string[]] = [[], []];
  for (const file of files.filter((name) => name.endsWith(EXTENSION) && !name.startsWith("."))) {
    try {
      const { comp } = await readCompFile(userPath("tools", file));
      tools.push({ name: file.slice(0, -EXTENSION.length), comp: await migrate(comp) });
    } catch (error) {
      faults.push((error as Error).message);
    }
  }
  return { tools, faults };
}

export async function saveTool({ name, comp, replace }: ParamsOf<"saveTool">): Promise<ReplyOf<"saveTool">> {
  const file = userPath("tools", name + EXTENSION);
  if (!replace && existsSync(file)) return { file, exists: true };
  await writeCompFile(file, comp, () => {});
  return { file, exists: false };
}

export const TOOL_HANDLERS: Handlers<{ readonly engine: EngineKeeper }> = {
  listTools: {
    params: z.null(),
    run: (_, { engine }) => listTools((comp) => engine.call({ job: "migrate", comp })),
  },
  saveTool: {
    params: z.object({
      name: z.string().refine(isNodeName, "expected a name that a node may have"),
      comp: schemas.comp,
      replace: z.boolean(),
    }),
    run: saveTool,
  },
};
