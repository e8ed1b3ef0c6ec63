// Reading and storing the knob that holds the strokes.

import { knobValue, storedKnob, storeKnob, toast, undoStep } from "bipack/ui";
import { LIMITS, type Stroke } from "./format.ts";
import { isStrokeList, needsNoEvaluating } from "./shape.ts";

/** As the comp holds them, in which any number may be a curve or an expression. */
export function storedStrokes(node: string): readonly Stroke[] {
  const stored = storedKnob(node, "strokes");
  return isStrokeList(stored) ? stored : [];
}

/** At the frame that is shown. Undefined where the knob is at fault, which its row reports. */
export function strokesOf(node: string): readonly Stroke[] | undefined {
  const stored = storedKnob(node, "strokes");
  if (!isStrokeList(stored)) return undefined;
  if (needsNoEvaluating(stored)) return stored;
  const evaluated = knobValue(node, "strokes");
  return isStrokeList(evaluated) && needsNoEvaluating(evaluated) ? evaluated : undefined;
}

/** Says whether `count` more strokes can be stored, and tells the artist if not. */
export function hasRoomFor(node: string, count: number): boolean {
  const strokes = strokesOf(node);
  if (strokes && strokes.length + count <= LIMITS.strokes) return true;
  const limit = `${node} holds at most ${LIMITS.strokes.toLocaleString("en")} strokes. Add another RotoPaint below it.`;
  toast(strokes ? limit : `The strokes of ${node} cannot be read. Its panel says why.`, { level: "warning" });
  return false;
}

export function storeStrokes(node: string, verb: string, strokes: readonly Stroke[]): void {
  undoStep(`${verb} in ${node}`, () => storeKnob(node, "strokes", strokes));
}
