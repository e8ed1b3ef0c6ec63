import { nodeAt } from "../../../comp/document/document.ts";
import { outdatedGroups, toolOf, updateFromTool } from "../../../comp/show/tools.ts";
import { unpacked } from "../../files/move.ts";
import { edit, getCatalog, getComp, useEngine } from "../../store/index.ts";
import { toast } from "../../ui/index.ts";

const LIST = new Intl.ListFormat("en-GB");

export const toolAt = (path: string): ReturnType<typeof toolOf> =>
  toolOf(nodeAt(getComp(), path), useEngine.getState().tools);

export const outdatedNow = (): string[] => outdatedGroups(getComp(), useEngine.getState().tools);

export function updateTools(paths: readonly string[]): void {
  const notes: string[] = [];
  edit(`Update ${paths.length === 1 ? paths[0] : `${paths.length} Tools`}`, (before) =>
    paths.reduce((all, path) => {
      const { comp, dropped } = updateFromTool(all, getCatalog(), path, unpacked(toolAt(path)!.tool.comp));
      if (dropped.length > 0) notes.push(`${path} no longer has ${LIST.format(dropped)}.`);
      return comp;
    }, before),
  );
  if (notes.length > 0) toast(notes.join(" "), { level: "warning" });
}
