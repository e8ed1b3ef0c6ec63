// The editor's controls whose props differ for a bundle.

import { type ReactNode, useContext } from "react";
import type { ButtonProps, IconButtonProps, NumberFieldProps, NumberProps, SliderProps } from "../../sdk/ui/index.ts";
import { NumberField as ScaledField } from "../properties/numbers/NumberField.tsx";
import { FREE_SCALE, type Scale } from "../properties/numbers/numbers.ts";
import { Slider as ScaledSlider } from "../properties/numbers/Slider.tsx";
import * as ui from "../ui/index.ts";
import { PartContext } from "./Guarded.tsx";
import { commandId } from "./tool-commands.ts";

function useCommandId(id: string | undefined): string | undefined {
  const part = useContext(PartContext);
  return part && id && commandId(part, id);
}

export function Button(props: ButtonProps): ReactNode {
  return <ui.Button {...props} command={useCommandId(props.command)} />;
}

export function IconButton(props: IconButtonProps): ReactNode {
  return <ui.IconButton {...props} command={useCommandId(props.command)} />;
}

function scaleOf({ min = -Infinity, max = Infinity, isWhole = false, step }: NumberProps): Scale {
  return { min, max, isWhole, step: step ?? (isWhole ? 1 : FREE_SCALE.step) };
}

export function NumberField(props: NumberFieldProps): ReactNode {
  return <ScaledField {...props} scale={scaleOf(props)} />;
}

export function Slider(props: SliderProps): ReactNode {
  return <ScaledSlider {...props} scale={{ ...scaleOf(props), slider: props.range }} />;
}
