import { mapPath } from "../../comp/paths/path-map.ts";
import type { Show } from "../../comp/show/show.ts";
import { expandVariables } from "../../comp/variables/expand.ts";
import { type Home, homeOfFile, withOwnVars } from "../../comp/variables/home.ts";
import { getComp, useDocument, useEngine } from "../store/index.ts";

/** The home of a comp in this file, or of one that has none yet. */
export function homeAt(file: string | null, show: Show = useEngine.getState().show): Home {
  const { workingFolder = "/", vars, env } = useEngine.getState().hello ?? {};
  return { ...(file === null ? { folder: workingFolder } : homeOfFile(file)), vars, env, show };
}

/** What gives the open comp's paths their meaning. */
export const compHome = (): Home => withOwnVars(homeAt(useDocument.getState().file), getComp());

/** A path with its variables filled in and its start mapped. It throws for a variable that is not set. */
export const localPath = (text: string): string => mapPath(expandVariables(text, compHome()), compHome().show?.pathMap);
