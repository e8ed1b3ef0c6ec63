// How an edit that is made on the picture reaches a knob.
import { nodeAt } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { expressionOf } from "../../../comp/edits/key-list.ts";
import { animationsIn, setKnobAt, valueAt } from "../../../comp/edits/keys.ts";
import { isSameJson } from "../../../comp/edits/update.ts";
import { partName, storedIn } from "../../properties/knob.ts";
import { edit, getCatalog, getComp, knobTitle, knobValue } from "../../store/index.ts";
import { toast, useToasts } from "../../ui/toast.ts";
import { frameOf } from "./index.tsx";

/** A knob at the frame that the viewer shows of its node. */
export const shownValue = (node: string, knob: string): unknown => knobValue(node, knob, frameOf(node));

/** Tells the artist if an expression holds a part of the knob that `value` would change, and says whether one does. */
export function warnOfExpression(node: string, name: string, value: unknown, frame: number = frameOf(node)): boolean {
  const stored = nodeAt(getComp(), node);
  const knob = stored && findOp(getCatalog(), stored)?.knobs[name];
  if (!knob) return false;
  const held = animationsIn(storedIn(getComp(), { node, name, knob })).find(
    ({ path, stored: part }) =>
      expressionOf(part) !== undefined &&
      !isSameJson(valueAt(value, path), valueAt(knobValue(node, name, frame), path)),
  );
  if (!held) return false;
  const message = `${node}.${partName({ name, knob }, held.path)} follows an expression, so it stays as it is. Edit the expression in the panel.`;
  if (!useToasts.getState().toasts.some((shown) => shown.message === message)) toast(message, { level: "warning" });
  return true;
}

/** Sets a value at the frame that is shown: with a key where it is animated, and never over an expression. */
export function setShownValue(node: string, knob: string, value: unknown, frame: number = frameOf(node)): void {
  warnOfExpression(node, knob, value, frame);
  edit(`Set ${knobTitle(node, knob)}`, (comp) => setKnobAt(comp, getCatalog(), { node, knob }, value, frame));
}
