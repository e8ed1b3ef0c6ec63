import { type KeyboardEvent, type PointerEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { runCommand } from "../../commands/index.ts";
import { startDrag } from "../../ui/drag.ts";
import { classes, reportError, TextField } from "../../ui/index.ts";
import { useReadout } from "../../ui/use-readout.ts";
import { fit, formatNumber, readTyped, type Scale, stepOf, tidy } from "./numbers.ts";

const PIXELS_PER_STEP = 2;
const PIXELS_PER_WHOLE_STEP = 6;

export interface NumberFieldProps {
  readonly label: string;
  /** The name of a scrub's undo step. */
  readonly gesture: string;
  readonly value: number | undefined;
  readonly scale: Scale;
  readonly onChange: (value: number) => void;
  /** Hears that the field was emptied. */
  readonly onClear?: () => void;
  readonly onFocus?: () => void;
  /** Hears what was typed after `=`. */
  readonly onExpression?: (text: string) => void;
  /** Shown in place of the value, which is then only where scrubbing and stepping start. */
  readonly placeholder?: string;
  readonly prefix?: string;
  readonly digits?: number;
  readonly readOnly?: boolean;
  readonly disabled?: boolean;
  readonly className?: string;
  readonly part?: number;
}

/** Click to type, drag sideways to scrub, and use the arrow keys to step. */
export function NumberField(props: NumberFieldProps): ReactNode {
  const { value, scale, onChange, onExpression, placeholder, readOnly } = props;
  const input = useRef<HTMLInputElement>(null);
  const [isFocused, setFocused] = useState(false);
  const isBlank = value === undefined || placeholder !== undefined;
  const readout = useReadout(isBlank ? "" : formatNumber(value, props.digits));
  const text = isFocused && !isBlank ? String(tidy(value)) : readout;

  useLayoutEffect(() => {
    if (isFocused) input.current?.select();
  }, [isFocused]);

  function commit(typed: string): void {
    try {
      if (typed.trim() === "") props.onClear?.();
      else if (onExpression && typed.trim().startsWith("=")) onExpression(typed.trim().slice(1).trim());
      else onChange(fit(readTyped(typed), scale));
    } catch (error) {
      reportError(error);
    }
  }

  function press(event: KeyboardEvent<HTMLInputElement>): void {
    const isUntouched = event.currentTarget.value === text;
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!isUntouched) return;
    if (direction && !readOnly) onChange(fit(tidy((value ?? 0) + direction * stepOf(scale, event)), scale));
    else if (event.key === "=" && onExpression) onExpression("");
    else if (event.key.toLowerCase() === "z" && (event.ctrlKey || event.metaKey)) {
      void runCommand(event.shiftKey ? "edit.redo" : "edit.undo");
    } else return;
    event.preventDefault();
  }

  function scrub(down: PointerEvent): void {
    if (isFocused || down.button !== 0 || readOnly || props.disabled) return;
    const pixels = scale.isWhole ? PIXELS_PER_WHOLE_STEP : PIXELS_PER_STEP;
    let [anchor, current] = [down.clientX, value ?? 0];
    startDrag(down, {
      label: props.gesture,
      onMove(event) {
        const steps = Math.trunc((event.clientX - anchor) / pixels);
        if (steps === 0) return;
        anchor += steps * pixels;
        current = fit(tidy(current + steps * stepOf(scale, event)), scale);
        onChange(current);
      },
      onEnd: (hasMoved) => hasMoved || input.current?.focus(),
    });
  }

  return (
    <span className={classes("number", props.className)} data-prefix={props.prefix} data-part={props.part}>
      <TextField
        ref={input}
        label={props.label}
        value={text}
        placeholder={placeholder}
        readOnly={readOnly}
        disabled={props.disabled}
        onCommit={commit}
        onKeyDown={press}
        onPointerDown={scrub}
        onFocus={() => {
          setFocused(true);
          props.onFocus?.();
        }}
        onBlur={() => setFocused(false)}
      />
    </span>
  );
}
