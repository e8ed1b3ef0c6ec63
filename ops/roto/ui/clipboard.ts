import { type ToolClipboard, toast } from "bipack/ui";
import { chooseTool } from "./actions.ts";
import { deleteRows, pasteRows } from "./arrange.ts";
import { portsOf } from "./motions.tsx";
import { hasPoints, selectionOf } from "./selection.ts";
import { storedRows, type Target, takesAll } from "./shapes.ts";
import { itemsOf, lifted, pointsOf, type Row, rowsOf, withFields } from "./tree.ts";

/** What version 2 of the `shapes` handle adds to a shape, and to a point. */
const NEWER_FIELDS = ["type", "visible", "locked", "transform", "motion", "open", "width", "color"];
const NEWER_POINT_FIELDS = ["cusp", "width"];

function rowsIn(text: string): Row[] {
  try {
    return rowsOf(JSON.parse(text).shapes, true) ?? [];
  } catch {
    return [];
  }
}

/** What a row has that the target's knob would refuse. */
function refusedIn(target: Target, row: Row): string | undefined {
  const { motion = "none", type } = row.item;
  if (takesAll(target)) return motion === "none" || String(motion) in portsOf(target) ? undefined : `port ${motion}`;
  if (row.isLayer || type === "bspline") return row.isLayer ? "layers" : "B-splines";
  const field =
    NEWER_FIELDS.find((each) => each in row.item) ??
    NEWER_POINT_FIELDS.find((each) => pointsOf(row).some((point) => each in point));
  return field && `"${field}"`;
}

/** Shapes and layers go by the clipboard as the JSON of their knob, with their keys and expressions. */
export function rotoClipboard(target: Target): ToolClipboard {
  const { node } = target;

  function copy(): string | undefined {
    const rows = lifted(storedRows(target), selectionOf(target).keys(), 0);
    const shapes = itemsOf(rows.map((row) => withFields(row, { name: row.name })));
    if (shapes.length > 0) return JSON.stringify({ shapes });
    toast(`No shape of ${node} is selected. To copy nodes, point at the graph.`);
    return undefined;
  }

  function cut(): string | undefined {
    const [selection, rows] = [selectionOf(target), storedRows(target)];
    if (hasPoints(selection) && [...selection].some(([at, { length }]) => length < pointsOf(rows[at]!).length)) {
      toast("Cut takes whole shapes, but only some points are selected.");
      return undefined;
    }
    const text = copy();
    return text !== undefined && deleteRows(target, "Cut Shapes") ? text : undefined;
  }

  function paste(text: string): void {
    const rows = rowsIn(text);
    const refused = rows.find((row) => refusedIn(target, row));
    if (rows.length === 0) toast("The clipboard holds no shapes. To paste nodes, point at the graph.");
    else if (refused)
      toast(`${refused.name} cannot be pasted: ${node} has no ${refusedIn(target, refused)}.`, { level: "warning" });
    else {
      chooseTool(target, "select");
      pasteRows(target, rows);
    }
  }

  return { copy, cut, paste };
}
