import { Pipette } from "lucide-react";
import { type ComponentProps, memo, type PointerEvent, type ReactNode } from "react";
import { useKnobValue } from "../../store/index.ts";
import { startDrag } from "../../ui/drag.ts";
import { IconButton, Popover, Tooltip } from "../../ui/index.ts";
import { useReadout } from "../../ui/use-readout.ts";
import { type KnobName, type KnobProps, useKnobProps } from "../knob.ts";
import { NumberField } from "../numbers/NumberField.tsx";
import { scaleOf } from "../numbers/numbers.ts";
import { Slider } from "../numbers/Slider.tsx";
import { rgbOf, setRgb, useColorPicking } from "./color-picking.ts";
import { KnobNumber } from "./KnobNumber.tsx";
import { NumberControl, PartFields, useSplit } from "./numeric.tsx";
import { cssColor, fromWheel, toWheel } from "./wheel.ts";

const TURN = 2 * Math.PI;

function ColorWheel(named: KnobName): ReactNode {
  const props = useKnobProps(named);
  const { node, name, knob } = props;
  const color = toWheel(rgbOf(useKnobValue(node, name)));
  const gesture = `Set ${node}.${name}`;
  const [x, y] = [Math.cos(color.hue * TURN) * color.saturation, Math.sin(color.hue * TURN) * color.saturation];

  function drag(down: PointerEvent): void {
    if (down.button !== 0) return;
    const { left, top, width } = down.currentTarget.getBoundingClientRect();
    const placeOf = (event: { clientX: number; clientY: number }): [number, number] => [
      (2 * (event.clientX - left)) / width - 1,
      1 - (2 * (event.clientY - top)) / width,
    ];
    const [startX, startY] = placeOf(down);
    // Black has no hue to turn, so it is first lifted.
    const value = color.value > 0 ? color.value : (scaleOf(knob).slider?.[0] ?? 0) < 0 ? 0.05 : 1;
    startDrag(down, {
      label: gesture,
      slack: 0,
      onMove(event) {
        const [atX, atY] = placeOf(event);
        const [toX, toY] = down.altKey ? [x + (atX - startX) / 10, y + (atY - startY) / 10] : [atX, atY];
        const hue = (Math.atan2(toY, toX) / TURN + 1) % 1;
        setRgb(props, fromWheel({ hue, saturation: Math.min(1, Math.hypot(toX, toY)), value }));
      },
    });
  }

  const level = {
    label: `${name} level`,
    gesture,
    value: color.value,
    scale: scaleOf(knob),
    onChange: (value: number) => setRgb(props, fromWheel({ ...color, value })),
  };
  return (
    <>
      <div className="wheel" role="img" aria-label="Hue and saturation" onPointerDown={drag}>
        <i style={{ left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%` }} />
      </div>
      <div className="wheel-rows">
        <div className="knob-control">
          <NumberField {...level} prefix="v" className="is-lone" />
          {level.scale.slider && <Slider {...level} />}
        </div>
        {["r", "g", "b", "a"].map((channel, part) => (
          <div key={channel} className="knob-control">
            <KnobNumber of={props} part={part} prefix={channel} withSlider className={`is-lone channel-${channel}`} />
          </div>
        ))}
      </div>
    </>
  );
}

function SwatchButton({ of, ...rest }: ComponentProps<"button"> & { readonly of: KnobName }): ReactNode {
  const background = useReadout(cssColor(rgbOf(useKnobValue(of.node, of.name))));
  return <button type="button" {...rest} className="swatch" style={{ background }} />;
}

const Swatch = memo(function Swatch(props: KnobName): ReactNode {
  const label = `Colour wheel for ${props.name}`;
  return (
    <Tooltip content={label}>
      <span className="swatch-holder">
        <Popover
          label={label}
          className="wheel-popover"
          align="end"
          trigger={<SwatchButton of={props} aria-label={label} />}
        >
          <ColorWheel {...props} />
        </Popover>
      </span>
    </Tooltip>
  );
});

const Eyedropper = memo(function Eyedropper(props: KnobName): ReactNode {
  const [isPicking, togglePicking] = useColorPicking(props.node, props.name, props.knob);
  return (
    <IconButton
      icon={Pipette}
      label={`Pick ${props.name} from the viewer`}
      pressed={isPicking}
      onClick={togglePicking}
    />
  );
});

export function ColorControl(props: KnobProps): ReactNode {
  const { stored: _, ...named } = props;
  const [isSplit, button] = useSplit(props, false);
  return (
    <>
      {isSplit ? <PartFields of={props} digits={4} /> : <NumberControl {...props} />}
      <span className="knob-buttons">
        <Swatch {...named} />
        <Eyedropper {...named} />
        {button}
      </span>
    </>
  );
}
