import type { CSSProperties, KeyboardEvent, PointerEvent, ReactNode } from "react";
import { startDrag } from "../../ui/drag.ts";
import { fit, positionOf, type Scale, stepOf, tidy, valueOnSlider } from "./numbers.ts";

/** A press this near the thumb picks it up where it is. */
const THUMB_REACH = 6;

interface SliderProps {
  readonly label: string;
  /** The name of a drag's undo step. */
  readonly gesture: string;
  readonly value: number;
  /** It must have a slider. */
  readonly scale: Scale;
  /** Marked on the track, and where the fill starts: the knob's default. */
  readonly origin?: number;
  readonly disabled?: boolean;
  readonly onChange: (value: number) => void;
}

export function Slider({ label, gesture, value, scale, origin, disabled, onChange }: SliderProps): ReactNode {
  const [low, high] = scale.slider!;
  const [at, from] = [positionOf(value, scale), positionOf(origin ?? low, scale)];

  function drag(down: PointerEvent): void {
    if (down.button !== 0 || disabled) return;
    const { left, width } = down.currentTarget.getBoundingClientRect();
    const isOnThumb = Math.abs(left + at * width - down.clientX) <= THUMB_REACH;
    let [anchor, position] = [down.clientX, isOnThumb ? at : (down.clientX - left) / width];
    startDrag(down, {
      label: gesture,
      slack: isOnThumb ? 1 : 0,
      onMove(event) {
        position += ((event.clientX - anchor) / width) * (event.altKey ? 0.1 : 1);
        anchor = event.clientX;
        onChange(valueOnSlider(position, scale));
      },
    });
  }

  function press(event: KeyboardEvent): void {
    const step = stepOf(scale, event);
    const [less, more] = [value - step, value + step];
    const to = { ArrowLeft: less, ArrowDown: less, ArrowRight: more, ArrowUp: more, Home: low, End: high }[event.key];
    if (to === undefined || disabled) return;
    event.preventDefault();
    onChange(fit(tidy(to), scale));
  }

  return (
    <div
      className="slider"
      role="slider"
      tabIndex={-1}
      aria-label={`${label} slider`}
      aria-valuemin={low}
      aria-valuemax={high}
      aria-valuenow={value}
      aria-disabled={disabled}
      style={{ "--at": at, "--from": from } as CSSProperties}
      onPointerDown={drag}
      onKeyDown={press}
    >
      <i className="slider-fill" />
      <i className="slider-thumb" />
    </div>
  );
}
