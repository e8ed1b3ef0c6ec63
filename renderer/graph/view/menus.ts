import { disconnect } from "../../../comp/edits/index.ts";
import { useSession } from "../../store/index.ts";
import type { MenuItem } from "../../ui/index.ts";
import { addDotOnWire } from "../actions/add.ts";
import type { Entry } from "../actions/entries.ts";
import { selectedOps, viewInSlot } from "../actions/selection.ts";
import { allEntries } from "../actions/tools.tsx";
import type { Point } from "../drawing/geometry.ts";
import type { Hit } from "../drawing/hit.ts";
import { editGraph } from "../scope.ts";

const commands = (...ids: string[]): MenuItem[] =>
  ids.map((id) => (id === "-" ? "separator" : { command: `graph.${id}` }));

function nest(entries: readonly Entry[], depth: number): MenuItem[] {
  const submenuOf = ({ menu }: Entry): string | undefined => menu!.split("/")[depth];
  const submenus = new Set(entries.flatMap((entry) => submenuOf(entry) ?? []));
  return [
    ...Array.from(submenus, (title) => ({
      title,
      items: nest(
        entries.filter((entry) => submenuOf(entry) === title),
        depth + 1,
      ),
    })),
    ...entries.filter((entry) => submenuOf(entry) === undefined).map(({ id }) => ({ command: id })),
  ];
}

export function nodesMenu(): MenuItem[] {
  const listed = allEntries().filter(({ menu }) => menu !== undefined);
  return [...commands("search", "-"), ...nest(listed, 0)];
}

/** For a right click at `at`, on `hit` or on empty space. */
export function contextMenu(hit: Hit | undefined, at: Point): MenuItem[] {
  if (!hit) return [...nodesMenu(), ...commands("-", "paste", "selectAll", "find", "layOut", "frame")];
  if ("port" in hit && hit.port.source !== undefined) {
    const [node, port] = [hit.shape.name, hit.port.name];
    return [
      { title: "Add Dot", disabled: !hit.port.from, run: () => addDotOnWire({ node, port }, at) },
      { title: "Disconnect", run: () => editGraph(`Disconnect ${node}`, (scope) => disconnect(scope, node, port)) },
    ];
  }
  const { activeSlot } = useSession.getState();
  return [
    ...commands("properties"),
    {
      title: "View",
      shortcut: `${activeSlot}`,
      disabled: selectedOps().length === 0,
      run: () => viewInSlot(activeSlot),
    },
    ...commands("-", "cut", "copy", "paste", "duplicate", "delete"),
    ...commands("-", "disable", "thumbnail", "swap", "extract", "selectUpstream"),
    ...commands("-", "group", ...(hit.shape.face.isGroup ? ["ungroup", "enter", "saveTool", "updateTool"] : [])),
  ];
}
