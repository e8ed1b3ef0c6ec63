import { type ToolClipboard, type ToolProps, toast } from "bipack/ui";
import { addCopies, deleteStrokes, selectedStrokes } from "./actions.ts";
import type { Stroke } from "./format.ts";
import { isStrokeList } from "./shape.ts";

function strokesIn(text: string): readonly Stroke[] {
  try {
    const { strokes } = JSON.parse(text);
    return isStrokeList(strokes) ? strokes : [];
  } catch {
    return [];
  }
}

/** Strokes go by the clipboard as the JSON of their knob. */
export function paintClipboard({ node }: ToolProps): ToolClipboard {
  function copy(): string | undefined {
    const strokes = selectedStrokes(node);
    if (strokes.length === 0) toast(`No stroke of ${node} is selected. To copy nodes, point at the graph.`);
    return strokes.length > 0 ? JSON.stringify({ strokes }) : undefined;
  }

  function cut(): string | undefined {
    const text = copy();
    if (text) deleteStrokes(node, "Cut Strokes");
    return text;
  }

  function paste(text: string): void {
    const strokes = strokesIn(text);
    if (strokes.length > 0) addCopies(node, "Paste Strokes", strokes);
    else toast("The clipboard holds no strokes. To paste nodes, point at the graph.");
  }

  return { copy, cut, paste };
}
