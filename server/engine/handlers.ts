import { space } from "../space.ts";
import { data, explain, probe, view } from "../viewer.ts";
import { runCommand } from "./command.ts";
import { configMenus } from "./config-menus.ts";
import { metadata, sound } from "./display-queries.ts";
import { execute } from "./execute.ts";
import { footageRanges } from "./footage-ranges.ts";
import { writeFrozen } from "./frozen-pictures.ts";
import { pickObject, press, query, readLinks } from "./queries.ts";
import type { EngineHandlers } from "./request.ts";

/** The requests that the engine process answers. */
export const ENGINE_HANDLERS: EngineHandlers = {
  configMenus,
  execute,
  footageRanges,
  runCommand,
  view,
  space,
  probe,
  explain,
  writeFrozen,
  data,
  readLinks,
  metadata,
  sound,
  query,
  press,
  pickObject,
};
