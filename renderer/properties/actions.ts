import type { Comp } from "../../comp/document/document.ts";
import { resetKnob } from "../../comp/edits/index.ts";
import { keyAt, unkeyAt, updateKnob, type ValuePath, valueAt, withoutAnimation } from "../../comp/edits/keys.ts";
import { isSameJson } from "../../comp/edits/update.ts";
import { edit, getCatalog, knobTitle, useSession } from "../store/index.ts";
import { currentValue, type KnobProps, rewrite, storedAt } from "./knob.ts";

// What can be done to a knob, or to the part of it at `path`.

/** An automatic knob first takes numbers, so that the parts that are not touched do not become zeros. */
function changed(comp: Comp, props: KnobProps, path: ValuePath, update: (stored: unknown) => unknown): Comp {
  const place = { node: props.node, knob: props.name };
  const isAutomaticPart = props.stored === null && path.length > 0;
  const ready = isAutomaticPart ? updateKnob(comp, getCatalog(), place, () => currentValue(props)) : comp;
  return updateKnob(ready, getCatalog(), { ...place, path }, update);
}

function change(
  verb: string,
  props: KnobProps,
  path: ValuePath,
  update: (stored: unknown, now: unknown) => unknown,
): void {
  const now = valueAt(currentValue(props), path);
  edit(`${verb} ${knobTitle(props.node, props.name)}`, (comp) =>
    changed(comp, props, path, (stored) => update(stored, now)),
  );
}

export const setKey = (props: KnobProps, path: ValuePath = []): void =>
  change("Set Key on", props, path, (stored, now) => keyAt(stored, now, useSession.getState().frame));

export const removeKey = (props: KnobProps, path: ValuePath = []): void =>
  change("Remove Key of", props, path, (stored) => unkeyAt(stored, useSession.getState().frame));

/** The knob keeps the value that it has now or, if that cannot be worked out, takes its default. */
export function removeAnimation(props: KnobProps, path: ValuePath = []): void {
  const fallback = storedAt({ ...props, stored: props.knob.default }, path);
  change("Remove Animation of", props, path, (stored, now) =>
    now === undefined ? fallback : withoutAnimation(stored, now),
  );
}

export const withExpression = (comp: Comp, props: KnobProps, path: ValuePath, expr: string): Comp =>
  changed(comp, props, path, () => ({ expr }));

export function setExpression(props: KnobProps, path: ValuePath, expr: string): void {
  edit(`Set Expression of ${knobTitle(props.node, props.name)}`, (comp) => withExpression(comp, props, path, expr));
}

export const isAtDefault = ({ knob, stored }: KnobProps): boolean => isSameJson(stored, knob.default);

export function resetValue(props: KnobProps, path: ValuePath = []): void {
  const { node, name, knob } = props;
  if (path.length === 0 || knob.default === null)
    edit(`Reset ${knobTitle(node, name)}`, (comp) => resetKnob(comp, node, name));
  else rewrite("Reset", { node, knob: name, path }, () => storedAt({ ...props, stored: knob.default }, path));
}
