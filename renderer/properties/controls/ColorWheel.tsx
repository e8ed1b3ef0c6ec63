import type { PointerEvent, ReactNode, RefObject } from "react";
import { startDrag } from "../../ui/drag.ts";
import { NumberField } from "../numbers/NumberField.tsx";
import type { Scale } from "../numbers/numbers.ts";
import { Slider } from "../numbers/Slider.tsx";
import { fromOffsetWheel, fromWheel, type Rgb, toOffsetWheel, toWheel, type WheelColor } from "./wheel.ts";

const TURN = 2 * Math.PI;
/** A press within this many pixels of the marker picks it up where it is. */
const MARKER_REACH = 6;
/** How far the rim of an offset's wheel moves a channel, as a share of its slider's length. */
const OFFSET_REACH = 0.05;

export interface ColorWheelProps {
  readonly name: string;
  /** The name of a drag's undo step. */
  readonly gesture: string;
  readonly rgb: Rgb;
  readonly scale: Scale;
  readonly onChange: (rgb: Rgb) => void;
  /** Black has no hue of its own, and keeps that of the colour before it. */
  readonly lastColor: RefObject<WheelColor | undefined>;
  /** Draws the field and the slider of one channel. */
  readonly channel: (part: number, look: { readonly prefix: string; readonly className: string }) => ReactNode;
}

export function ColorWheel({ name, gesture, rgb, scale, onChange, lastColor, channel }: ColorWheelProps): ReactNode {
  const [low, high] = scale.slider ?? [0, 1];
  const [isOffset, reach] = [low < 0, OFFSET_REACH * (high - low)];
  const isBlack = !isOffset && rgb.every((part) => part === 0);
  const read = isOffset ? toOffsetWheel(rgb, reach) : toWheel(rgb);
  const color = isBlack ? { ...(lastColor.current ?? read), value: 0 } : read;
  const rgbFrom = (to: WheelColor): Rgb => (isOffset ? fromOffsetWheel(to, reach) : fromWheel(to));
  const radius = Math.min(1, color.saturation);
  const [x, y] = [Math.cos(color.hue * TURN) * radius, Math.sin(color.hue * TURN) * radius];

  function set(to: WheelColor): void {
    lastColor.current = to;
    onChange(rgbFrom(to));
  }

  function drag(down: PointerEvent): void {
    if (down.button !== 0) return;
    const { left, top, width } = down.currentTarget.getBoundingClientRect();
    const placeOf = (event: { clientX: number; clientY: number }): [number, number] => [
      (2 * (event.clientX - left)) / width - 1,
      1 - (2 * (event.clientY - top)) / width,
    ];
    const [startX, startY] = placeOf(down);
    const isPickedUp = down.altKey || (Math.hypot(startX - x, startY - y) * width) / 2 <= MARKER_REACH;
    const share = down.altKey ? 0.1 : 1;
    // Black has no hue to turn, so it is first lifted.
    const value = isOffset || color.value > 0 ? color.value : 1;
    startDrag(down, {
      label: gesture,
      slack: isPickedUp ? 1 : 0,
      onMove(event) {
        const [atX, atY] = placeOf(event);
        const [toX, toY] = isPickedUp ? [x + (atX - startX) * share, y + (atY - startY) * share] : [atX, atY];
        set({ hue: (Math.atan2(toY, toX) / TURN + 1) % 1, saturation: Math.min(1, Math.hypot(toX, toY)), value });
      },
    });
  }

  const level = {
    label: `${name} level`,
    gesture,
    value: color.value,
    scale,
    onChange: (value: number) => set({ ...color, value }),
  };
  return (
    <>
      <div className="wheel" role="img" aria-label="Hue and saturation" onPointerDown={drag}>
        <i style={{ left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%` }} />
      </div>
      <div className="wheel-rows">
        <div className="knob-control">
          <NumberField {...level} prefix="v" className="is-lone" />
          {scale.slider && <Slider {...level} origin={isOffset ? 0 : undefined} />}
        </div>
        {["r", "g", "b", "a"].map((prefix, part) => (
          <div key={prefix} className="knob-control">
            {channel(part, { prefix, className: `is-lone channel-${prefix}` })}
          </div>
        ))}
      </div>
    </>
  );
}
