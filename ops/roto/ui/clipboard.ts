import { type HandleOf, type ToolClipboard, type ToolProps, toast } from "bipack/ui";
import { addCopies, chooseTool, deleteShapes, selectedShapes } from "./actions.ts";
import type { StoredShape } from "./keying.ts";
import { hasPoints, selectionOf } from "./selection.ts";
import { isShapeList, storedShapes, type Target } from "./shapes.ts";

function shapesIn(text: string): StoredShape[] {
  try {
    const { shapes } = JSON.parse(text);
    return isShapeList(shapes) ? shapes : [];
  } catch {
    return [];
  }
}

/** Shapes go by the clipboard as the JSON of their knob, with their keys and expressions. */
export function rotoClipboard({ node, handle }: ToolProps<HandleOf<"shapes">>): ToolClipboard {
  const target: Target = { node, knob: handle.shapes };

  function copy(): string | undefined {
    const shapes = selectedShapes(target);
    if (shapes.length > 0) return JSON.stringify({ shapes });
    toast(`No shape of ${node} is selected. To copy nodes, point at the graph.`);
    return undefined;
  }

  function cut(): string | undefined {
    const [selection, stored] = [selectionOf(target), storedShapes(target)];
    if (hasPoints(selection) && [...selection].some(([at, { length }]) => length < stored[at]!.points.length)) {
      toast("Cut takes whole shapes, but only some points are selected.");
      return undefined;
    }
    const text = copy();
    if (text !== undefined) deleteShapes(target, "Cut Shapes");
    return text;
  }

  function paste(text: string): void {
    const shapes = shapesIn(text);
    if (shapes.length === 0) toast("The clipboard holds no shapes. To paste nodes, point at the graph.");
    else {
      chooseTool(target, "select");
      addCopies(target, "Paste Shapes", shapes);
    }
  }

  return { copy, cut, paste };
}
