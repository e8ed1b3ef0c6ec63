import { type ComponentProps, type KeyboardEvent, type ReactNode, useImperativeHandle, useRef, useState } from "react";
import { classes } from "./classes.ts";
import { useCommitBeforePress, useHeldStill } from "./use-typing.ts";

export interface TextFieldProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  /** Its name for screen readers. */
  readonly label: string;
  readonly value: string;
  /** Hears every keystroke. */
  readonly onChange?: (text: string) => void;
  /** With this, typing is held until Enter or the loss of focus, and Escape drops it. */
  readonly onCommit?: (text: string) => void;
  readonly invalid?: boolean;
}

export function TextField(props: TextFieldProps): ReactNode {
  const { label, value, onChange, onCommit, invalid, className, onFocus, onBlur, onKeyDown, ref, ...rest } = props;
  const [draft, setDraft] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  // Without `onCommit`, the value is what is being typed.
  const noteUse = useHeldStill(input, onCommit ? value : "", draft !== null);
  useCommitBeforePress(input, draft !== null);
  useImperativeHandle(ref, () => input.current!, []);

  function endTyping(event: KeyboardEvent<HTMLInputElement>): void {
    noteUse();
    onKeyDown?.(event);
    if (!onCommit || event.defaultPrevented || event.nativeEvent.isComposing) return;
    if (event.key === "Escape") event.currentTarget.value = value;
    if (event.key !== "Escape" && event.key !== "Enter") return;
    event.preventDefault();
    event.currentTarget.blur();
  }

  return (
    <input
      ref={input}
      className={classes("field", className)}
      aria-label={label}
      aria-invalid={invalid}
      spellCheck={false}
      autoComplete="off"
      value={draft ?? value}
      onChange={({ target }) => {
        if (onCommit) setDraft(target.value);
        onChange?.(target.value);
      }}
      onKeyDown={endTyping}
      onFocus={(event) => {
        noteUse();
        onFocus?.(event);
      }}
      onBlur={(event) => {
        if (draft !== null && event.target.value !== value) onCommit?.(event.target.value);
        setDraft(null);
        onBlur?.(event);
      }}
      {...rest}
    />
  );
}
