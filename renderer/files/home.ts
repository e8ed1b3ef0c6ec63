import { type Home, homeOfFile, withOwnVars } from "../../comp/variables/home.ts";
import { getComp, useDocument, useEngine } from "../store/index.ts";

/** The home of a comp in this file, or of one that has none yet. */
export function homeAt(file: string | null): Home {
  const { workingFolder = "/", vars, env } = useEngine.getState().hello ?? {};
  return { ...(file === null ? { folder: workingFolder } : homeOfFile(file)), vars, env };
}

/** What gives the open comp's paths their meaning. */
export const compHome = (): Home => withOwnVars(homeAt(useDocument.getState().file), getComp());
