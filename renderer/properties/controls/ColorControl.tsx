import { Pipette } from "lucide-react";
import { type PointerEvent, type ReactNode, useEffect } from "react";
import { nodeAt, own } from "../../../comp/document.ts";
import type { Color } from "../../../sdk/knobs.ts";
import { getComp, knobValue, setEyedropper, setKnobValue, useKnobValue, useSession } from "../../store/index.ts";
import { startDrag } from "../../ui/drag.ts";
import { IconButton, Popover, Tooltip } from "../../ui/index.ts";
import type { KnobProps } from "../knob.ts";
import { NumberField } from "../numbers/NumberField.tsx";
import { fit, scaleOf } from "../numbers/numbers.ts";
import { Slider } from "../numbers/Slider.tsx";
import { KnobNumber } from "./KnobNumber.tsx";
import { NumberControl, PartFields, useSplit } from "./numeric.tsx";
import { cssColor, fromWheel, type Rgb, toWheel } from "./wheel.ts";

const BLACK: Color = [0, 0, 0, 0];
const TURN = 2 * Math.PI;

const rgbOf = (color: unknown): Rgb => ((color ?? BLACK) as Color).slice(0, 3) as unknown as Rgb;

/** Alpha keeps its value, but a knob at its default takes that of three numbers, so that a new Constant is opaque. */
function setRgb({ node, name, knob }: KnobProps, rgb: Rgb): void {
  const isUnset = own(nodeAt(getComp(), node)?.knobs, name) === undefined;
  const alpha = (isUnset ? knob.alpha : undefined) ?? ((knobValue(node, name) ?? BLACK) as Color)[3];
  setKnobValue({ node, knob: name }, [...rgb.map((part) => fit(Number(part.toPrecision(5)), scaleOf(knob))), alpha]);
}

function ColorWheel(props: KnobProps): ReactNode {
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

function Swatch(props: KnobProps): ReactNode {
  const background = cssColor(rgbOf(useKnobValue(props.node, props.name)));
  const label = `Colour wheel for ${props.name}`;
  return (
    <Tooltip content={label}>
      <span className="swatch-holder">
        <Popover
          label={label}
          className="wheel-popover"
          align="end"
          trigger={<button type="button" className="swatch" aria-label={label} style={{ background }} />}
        >
          <ColorWheel {...props} />
        </Popover>
      </span>
    </Tooltip>
  );
}

function Eyedropper(props: KnobProps): ReactNode {
  const owner = `${props.node}.${props.name}`;
  const isPicking = useSession(({ eyedropper }) => eyedropper?.owner === owner);
  useEffect(
    () => () => {
      if (useSession.getState().eyedropper?.owner === owner) setEyedropper(null);
    },
    [owner],
  );
  const onPick = (color: Color): void => {
    if (rgbOf(color).every(Number.isFinite)) setRgb(props, rgbOf(color));
  };
  return (
    <IconButton
      icon={Pipette}
      label={`Pick ${props.name} from the viewer`}
      pressed={isPicking}
      onClick={() => setEyedropper(isPicking ? null : { owner, onPick })}
    />
  );
}

export function ColorControl(props: KnobProps): ReactNode {
  const [isSplit, button] = useSplit(props, false);
  return (
    <>
      {isSplit ? <PartFields of={props} digits={4} /> : <NumberControl {...props} />}
      <span className="knob-buttons">
        <Swatch {...props} />
        <Eyedropper {...props} />
        {button}
      </span>
    </>
  );
}
