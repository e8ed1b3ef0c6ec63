import { expressionOf } from "../../../comp/edits/key-list.ts";
import { animationsIn, keyFrames, type ValuePath } from "../../../comp/edits/keys.ts";
import { LINKABLE_KINDS } from "../../../comp/evaluate/link-path.ts";
import { canExpose, exposeKnob, groupOf, nameOf, removeUserKnob } from "../../../comp/groups/index.ts";
import { openInCurveEditor } from "../../curves/shown.ts";
import { edit, getCatalog, getComp, knobTitle, openPanel, setFrame, useSession } from "../../store/index.ts";
import { type MenuItem, reportError } from "../../ui/index.ts";
import { isAtDefault, removeAnimation, removeKey, resetValue, setKey } from "../actions.ts";
import { editExpression } from "../expressions/editing.ts";
import { type KnobProps, partName, storedAt } from "../knob.ts";
import { askForKnob } from "./AddKnobDialog.tsx";

function animationItems(props: KnobProps, path: ValuePath): MenuItem[] {
  const { node, name } = props;
  const stored = storedAt(props, path);
  const { frame } = useSession.getState();
  const frames = keyFrames(stored);
  const [previous, next] = [frames.findLast((at) => at < frame), frames.find((at) => at > frame)];
  const curves = animationsIn(stored, path).map((found) => `${node}.${partName(props, found.path)}`);
  const isDriven = expressionOf(stored) !== undefined;
  const of = path.length > 0 ? ` on ${partName(props, path)}` : "";
  const link = `${nameOf(node)}.${partName(props, path)}`;
  // The menu gives the focus back as it closes, so the field is asked for after that.
  const askForExpression = (): void => void setTimeout(() => editExpression({ node, knob: name, path }), 50);
  const linking: MenuItem[] = [
    { title: isDriven ? "Edit Expression" : `Add Expression${of}…`, shortcut: "=", run: askForExpression },
    { title: "Copy Link", run: () => navigator.clipboard.writeText(link).catch(reportError) },
  ];
  return [
    { title: `Set Key${of}`, disabled: isDriven, run: () => setKey(props, path) },
    { title: "Remove Key", disabled: !frames.includes(frame), run: () => removeKey(props, path) },
    { title: "Go to Previous Key", disabled: previous === undefined, run: () => setFrame(previous!) },
    { title: "Go to Next Key", disabled: next === undefined, run: () => setFrame(next!) },
    { title: "Show in Curve Editor", disabled: curves.length === 0, run: () => openInCurveEditor(curves) },
    "separator",
    ...(LINKABLE_KINDS.includes(props.knob.kind) ? linking : []),
    { title: "Remove Animation", disabled: curves.length === 0, run: () => removeAnimation(props, path) },
    "separator",
  ];
}

function userKnobItems({ node, name, knob }: KnobProps): MenuItem[] {
  function expose(): void {
    edit(`Expose ${knobTitle(node, name)}`, (comp) => exposeKnob(comp, getCatalog(), node, name).comp);
    openPanel(groupOf(node));
  }
  const remove = (): void => edit(`Remove Knob ${knobTitle(node, name)}`, (comp) => removeUserKnob(comp, node, name));
  const exposing = { title: "Expose on Group", disabled: !canExpose(getComp(), getCatalog(), node, name), run: expose };
  return [
    ...(groupOf(node) === "" ? [] : [exposing]),
    { title: "Add Knob…", run: () => askForKnob(node) },
    ...(knob.user ? [{ title: "Remove Knob", run: remove }] : []),
  ];
}

/** The menu of a knob, or of the part of it at `path`. */
export function knobMenu(props: KnobProps, path: ValuePath): MenuItem[] {
  const { kind, default: initial } = props.knob;
  const canAnimate = LINKABLE_KINDS.includes(kind) || path.length > 0;
  const reset = kind === "data" ? "Clear Data" : initial === null ? "Reset to Automatic" : "Reset to Default";
  return [
    ...(canAnimate ? animationItems(props, path) : []),
    { title: reset, disabled: isAtDefault(props), run: () => resetValue(props, path) },
    "separator",
    ...userKnobItems(props),
  ];
}
