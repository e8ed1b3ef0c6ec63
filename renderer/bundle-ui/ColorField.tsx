import { Pipette } from "lucide-react";
import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import type { Color } from "../../sdk/knobs.ts";
import type { ColorFieldProps } from "../../sdk/ui/index.ts";
import { ColorWheel } from "../properties/controls/ColorWheel.tsx";
import { rgbOf, useEyedropper } from "../properties/controls/color-picking.ts";
import { WheelPopover } from "../properties/controls/WheelPopover.tsx";
import { cssColor, type Rgb, type WheelColor } from "../properties/controls/wheel.ts";
import { NumberField } from "../properties/numbers/NumberField.tsx";
import { FREE_SCALE, type Scale } from "../properties/numbers/numbers.ts";
import { Slider } from "../properties/numbers/Slider.tsx";
import { IconButton } from "../ui/index.ts";

const scale: Scale = { ...FREE_SCALE, slider: [0, 1] };

const withRgb = ([, , , alpha]: Color, rgb: Rgb): Color =>
  [...rgb.map((part) => Number(part.toPrecision(5))), alpha] as unknown as Color;

export function ColorField(props: ColorFieldProps): ReactNode {
  const { label, gesture, value, onChange, pixelsOf } = props;
  const lastColor = useRef<WheelColor>(undefined);
  // The pick may come long after the press that asked for it.
  const latest = useRef(props);
  useLayoutEffect(() => {
    latest.current = props;
  });
  const onPick = (color: Color): void => latest.current.onChange(withRgb(latest.current.value, rgbOf(color)));
  const [isPicking, togglePicking] = useEyedropper(useId(), () => ({ onPick, pixelsOf }));

  function channel(part: number, look: { readonly prefix: string }): ReactNode {
    const set = (to: number): void => onChange(value.with(part, to) as unknown as Color);
    const common = { label: `${label}.${look.prefix}`, gesture, scale, value: value[part]!, onChange: set };
    return (
      <>
        <NumberField {...common} {...look} />
        <Slider {...common} />
      </>
    );
  }

  const rgb = rgbOf(value);
  const style = { background: cssColor(rgb) };
  return (
    <span className="knob-buttons">
      <WheelPopover
        name={label}
        swatch={(name) => <button type="button" className="swatch" aria-label={name} style={style} />}
      >
        <ColorWheel
          {...{ gesture, rgb, scale, lastColor, channel }}
          name={label}
          onChange={(to) => onChange(withRgb(value, to))}
        />
      </WheelPopover>
      <IconButton icon={Pipette} label={`Pick ${label} from the viewer`} pressed={isPicking} onClick={togglePicking} />
    </span>
  );
}
