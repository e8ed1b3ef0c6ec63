import { followRenameInData } from "../../comp/edits/rename-in-data.ts";
import { rewrite } from "../properties/knob.ts";
import { beginGesture, cancelGesture, commitGesture, edit, getCatalog, getComp, isInGesture } from "../store/index.ts";
import { setShownValue } from "../viewer/mapping/edit.ts";
import { requireJson } from "./frozen.ts";
import { knobOf } from "./reading.ts";
import { recordEdit } from "./use-record.ts";

function editKnob(node: string, knob: string, value: unknown, change: () => void): void {
  requireJson(value, `${node}.${knob}`);
  if (knobOf(getComp(), node, knob)) recordEdit(change);
}

export function setKnob(node: string, knob: string, value: unknown): void {
  editKnob(node, knob, value, () => setShownValue(node, knob, value));
}

export function storeKnob(node: string, knob: string, stored: unknown): void {
  editKnob(node, knob, stored, () => rewrite("Set", { node, knob }, () => stored));
}

export function followRename(node: string, path: readonly string[], to: string): void {
  recordEdit(() => edit(`Rename ${path.at(-1)}`, (comp) => followRenameInData(comp, getCatalog(), node, path, to)));
}

function asGesture(label: string, change: () => void): void {
  beginGesture(label);
  try {
    change();
    commitGesture();
  } finally {
    cancelGesture();
  }
}

export function undoStep(label: string, change: () => void): void {
  if (isInGesture()) change();
  else recordEdit(() => asGesture(label, change));
}
