import { useEffect } from "react";
import { nodeAt, own } from "../../../comp/document/document.ts";
import type { Color } from "../../../sdk/knobs.ts";
import { type Eyedropper, getComp, knobValue, setEyedropper, useSession } from "../../store/index.ts";
import { setShownValue } from "../../viewer/mapping/edit.ts";
import type { KnobProps } from "../knob.ts";
import { fit, scaleOf } from "../numbers/numbers.ts";
import { nodeWhoseInputHolds } from "./input-values.ts";
import type { Rgb } from "./wheel.ts";

const BLACK: Color = [0, 0, 0, 0];

export const rgbOf = (color: unknown): Rgb => ((color ?? BLACK) as Color).slice(0, 3) as unknown as Rgb;

/** Alpha keeps its value, but a knob at its default takes that of three numbers, so that a new Constant is opaque. */
export function setRgb(
  { node, name, knob }: Pick<KnobProps, "node" | "name" | "knob">,
  rgb: Rgb,
  frame: number = useSession.getState().frame,
): void {
  const isUnset = own(nodeAt(getComp(), node)?.knobs, name) === undefined;
  const alpha = (isUnset ? knob.alpha : undefined) ?? ((knobValue(node, name, frame) ?? BLACK) as Color)[3];
  setShownValue(node, name, [...rgb.map((part) => fit(Number(part.toPrecision(5)), scaleOf(knob))), alpha], frame);
}

/** The pointer may be over any pane, whose own use of Escape must wait. Gives the function that stops listening. */
function cancelOnEscape(): () => void {
  const listening = new AbortController();
  function cancel(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    setEyedropper(null);
  }
  addEventListener("keydown", cancel, { capture: true, signal: listening.signal });
  return () => listening.abort();
}

type Picking = [isPicking: boolean, toggle: () => void];

/** Whether the viewer's eyedropper is picking for `owner`, and a function that starts or stops that. */
export function useEyedropper(owner: string, ask: () => Omit<Eyedropper, "owner">): Picking {
  const isPicking = useSession(({ eyedropper }) => eyedropper?.owner === owner);
  useEffect(
    () => () => {
      if (useSession.getState().eyedropper?.owner === owner) setEyedropper(null);
    },
    [owner],
  );
  useEffect(() => (isPicking ? cancelOnEscape() : undefined), [isPicking]);
  return [isPicking, () => setEyedropper(isPicking ? null : { owner, ...ask() })];
}

export function useColorPicking(node: string, name: string, knob: KnobProps["knob"] | undefined): Picking {
  const onPick = (color: Color, frame: number): void => {
    if (knob && rgbOf(color).every(Number.isFinite)) setRgb({ node, name, knob }, rgbOf(color), frame);
  };
  return useEyedropper(`${node}.${name}`, () => ({ onPick, inputOf: nodeWhoseInputHolds(node, name) }));
}
