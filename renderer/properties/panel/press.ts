import { create } from "zustand";
import { type Comp, nodeAt, own } from "../../../comp/document/document.ts";
import { expressionOf } from "../../../comp/edits/key-list.ts";
import { animationsIn } from "../../../comp/edits/keys.ts";
import { applyPress } from "../../../comp/edits/press.ts";
import { isSameJson } from "../../../comp/edits/update.ts";
import { isCancelled, on, request } from "../../connection/index.ts";
import { pathsAfter } from "../../store/follow-document.ts";
import { edit, gestureEnded, getCatalog, getComp, useDocument, useSession } from "../../store/index.ts";
import { reportError, toast } from "../../ui/index.ts";

interface Press {
  /** The node's path, which follows a rename. */
  readonly node: string;
  readonly button: string;
  readonly controller: AbortController;
}

/** The buttons that are at work. They live here so that they outlast their panels. */
export const usePresses = create<{ readonly presses: readonly Press[] }>(() => ({ presses: [] }));

const updatePresses = (update: (presses: readonly Press[]) => readonly Press[]): void =>
  usePresses.setState(({ presses }) => ({ presses: update(presses) }));

useDocument.subscribe((now, before) => {
  if (usePresses.getState().presses.length === 0) return;
  const follow = now.opened === before.opened ? pathsAfter(before.history.comp, now.history.comp) : () => [];
  if (!follow) return;
  for (const { node, controller } of usePresses.getState().presses) if (follow(node).length === 0) controller.abort();
  updatePresses((presses) => presses.flatMap((each) => follow(each.node).map((node) => ({ ...each, node }))));
});

const storedKnob = (comp: Comp, node: string, knob: string): unknown => own(nodeAt(comp, node)?.knobs, knob);

const hasExpression = (stored: unknown): boolean =>
  animationsIn(stored).some((found) => expressionOf(found.stored) !== undefined);

/** Runs a button of a node's op, and makes its changes as one undo step. */
export async function press(node: string, button: string, label: string): Promise<void> {
  const controller = new AbortController();
  const [before, { frame }] = [getComp(), useSession.getState()];
  const stopListening = on("log", ({ level, node: from, message }) => {
    if (level === "warning" && from === node) toast(`${node}: ${message}`, { level });
  });
  updatePresses((presses) => [...presses, { node, button, controller }]);
  try {
    const values = await request("press", { node, button, frame }, { signal: controller.signal });
    await gestureEnded();
    controller.signal.throwIfAborted();
    const path = usePresses.getState().presses.find((each) => each.controller === controller)!.node;
    const now = (knob: string): unknown => storedKnob(getComp(), path, knob);
    const edited = Object.keys(values).find((knob) => !isSameJson(now(knob), storedKnob(before, node, knob)));
    if (edited) return toast(`${label} set nothing, since ${path}.${edited} changed meanwhile.`, { level: "warning" });
    const linked = Object.keys(values).find((knob) => hasExpression(now(knob)));
    if (linked) toast(`${label} has left the expression of ${path}.${linked} in place.`, { level: "warning" });
    edit(`${label} of ${path}`, (comp) => applyPress(comp, getCatalog(), { node: path, button, values, frame }));
  } catch (error) {
    if (!isCancelled(error)) reportError(error);
  } finally {
    stopListening();
    updatePresses((presses) => presses.filter((each) => each.controller !== controller));
  }
}
