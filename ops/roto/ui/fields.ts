import type { Shape } from "./evaluate.ts";
import { editable, selectionOf } from "./selection.ts";
import { shapesAt, storedRows, storeRows, type Target } from "./shapes.ts";
import { withFields } from "./tree.ts";

/** The fields of a shape that a layer has too. */
const OF_LAYERS = new Set(["name", "visible", "locked", "opacity", "lifetime", "transform"]);

/** Changes a field of one row, or else of all that are selected, have it and are not locked. Undefined leaves it out. */
export function setField(
  target: Target,
  field: string,
  change: (stored: unknown, shape: Shape) => unknown,
  only?: number,
): void {
  const [shapes, chosen] = [
    shapesAt(target),
    only === undefined ? editable(target, selectionOf(target).keys()) : new Set([only]),
  ];
  if (!shapes) return;
  const rows = storedRows(target).map((row, at) =>
    chosen.has(at) && (!row.isLayer || OF_LAYERS.has(field))
      ? withFields(row, { [field]: change(row.item[field], shapes[at]!) })
      : row,
  );
  storeRows(target, `Set ${field}`, rows);
}
