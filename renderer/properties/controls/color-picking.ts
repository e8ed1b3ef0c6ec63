import { useEffect } from "react";
import { nodeAt, own } from "../../../comp/document/document.ts";
import type { Color } from "../../../sdk/knobs.ts";
import { getComp, knobValue, setEyedropper, setKnobValue, useOp, useSession } from "../../store/index.ts";
import type { KnobProps } from "../knob.ts";
import { fit, scaleOf } from "../numbers/numbers.ts";
import type { Rgb } from "./wheel.ts";

const BLACK: Color = [0, 0, 0, 0];

export const rgbOf = (color: unknown): Rgb => ((color ?? BLACK) as Color).slice(0, 3) as unknown as Rgb;

/** Alpha keeps its value, but a knob at its default takes that of three numbers, so that a new Constant is opaque. */
export function setRgb({ node, name, knob }: Pick<KnobProps, "node" | "name" | "knob">, rgb: Rgb): void {
  const isUnset = own(nodeAt(getComp(), node)?.knobs, name) === undefined;
  const alpha = (isUnset ? knob.alpha : undefined) ?? ((knobValue(node, name) ?? BLACK) as Color)[3];
  setKnobValue({ node, knob: name }, [...rgb.map((part) => fit(Number(part.toPrecision(5)), scaleOf(knob))), alpha]);
}

/** Whether the viewer's eyedropper is picking for a colour knob, and a function that starts or stops that. */
export function useColorPicking(
  node: string,
  name: string,
  knob: KnobProps["knob"] | undefined,
): [boolean, () => void] {
  const op = useOp(node);
  const owner = `${node}.${name}`;
  const isPicking = useSession(({ eyedropper }) => eyedropper?.owner === owner);
  useEffect(
    () => () => {
      if (useSession.getState().eyedropper?.owner === owner) setEyedropper(null);
    },
    [owner],
  );
  const onPick = (color: Color): void => {
    if (knob && rgbOf(color).every(Number.isFinite)) setRgb({ node, name, knob }, rgbOf(color));
  };
  const readsInput = op?.handles?.some((handle) => handle.kind === "color" && handle.color === name);
  return [isPicking, () => setEyedropper(isPicking ? null : { owner, onPick, inputOf: readsInput ? node : undefined })];
}
