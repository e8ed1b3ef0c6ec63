// What a script takes from its comp's show: the template, defaults for new nodes, and tools.

import { type Comp, nodeAt } from "../comp/document/document.ts";
import { renameNode } from "../comp/edits/index.ts";
import { pasteNodes } from "../comp/edits/paste.ts";
import { editScope, nameOf, pathIn, scopeOf } from "../comp/groups/index.ts";
import { unpackNodes } from "../comp/paths/move.ts";
import { suggest } from "../comp/problems/nearest.ts";
import { compError } from "../comp/problems/place.ts";
import { quote } from "../comp/problems/wording.ts";
import { outdatedGroups, soleGroupOf, type Tool, toolOf, updateFromTool } from "../comp/show/tools.ts";
import { homeInProcess } from "../engine/show/home.ts";
import { type Reader, readTools } from "../engine/show/library.ts";
import type { OpenDocument } from "./document.ts";
import { type Addition, requireFreeName, withKnobsAndWires } from "./edits.ts";
import type { CompState, EngineLink } from "./link.ts";

export const readerFor = (link: EngineLink, state: Omit<CompState, "comp">): Reader => ({
  catalog: link.catalog,
  home: state.home,
  migrate: (comp) => link.call({ ...state, comp }, "migrated", {}),
});

/** As they are on disk now. */
export async function toolsFor(document: OpenDocument): Promise<Tool[]> {
  const { tools, faults } = await document.run({}, () => readTools(readerFor(document.link, document.state)));
  for (const message of faults) document.log({ level: "warning", message });
  return tools;
}

const unpacked = ({ comp, catalog, state }: OpenDocument, tool: Tool): Comp =>
  unpackNodes(tool.comp, catalog, homeInProcess(state.home, comp));

/** Gives the path of the new group. The addition's `op` is the tool's name. */
export function addTool(document: OpenDocument, tools: readonly Tool[], addition: Addition): string {
  const { comp, catalog } = document;
  const { op: name, group } = addition;
  const tool = tools.find((each) => each.name === name);
  if (!tool)
    throw compError(`there is no tool named ${quote(name)}${suggest(name, () => tools.map((each) => each.name))}`);
  if (!soleGroupOf(tool.comp)) throw compError(`the tool ${name} is not one group, so only the editor can add it`);
  requireFreeName(comp, addition);
  const pasted = pasteNodes(scopeOf(comp, group), catalog, unpacked(document, tool), [0, 0]);
  const given = pathIn(group, pasted.names[0]!);
  const { name: wanted = nameOf(given) } = addition;
  const added = renameNode(
    editScope(comp, group, () => pasted.comp),
    catalog,
    given,
    wanted,
  );
  document.edit(withKnobsAndWires(added, catalog, pathIn(group, wanted), addition));
  return pathIn(group, wanted);
}

/** Gives the paths of the groups that it has updated. */
export function updateTools(document: OpenDocument, tools: readonly Tool[], only?: readonly string[]): string[] {
  const paths = outdatedGroups(document.comp, tools).filter((path) => only?.includes(path) ?? true);
  for (const node of paths) {
    const { tool } = toolOf(nodeAt(document.comp, node), tools)!;
    const { comp, dropped } = updateFromTool(document.comp, document.catalog, node, unpacked(document, tool));
    document.edit(comp);
    for (const part of dropped) document.log({ level: "warning", node, message: `its tool no longer has ${part}` });
  }
  return paths;
}
