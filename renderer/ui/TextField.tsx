import { type ComponentProps, type KeyboardEvent, type ReactNode, useState } from "react";
import { classes } from "./classes.ts";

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
  const { label, value, onChange, onCommit, invalid, className, onBlur, onKeyDown, ...rest } = props;
  const [draft, setDraft] = useState<string | null>(null);

  function endTyping(event: KeyboardEvent<HTMLInputElement>): void {
    onKeyDown?.(event);
    if (!onCommit || event.defaultPrevented || event.nativeEvent.isComposing) return;
    if (event.key === "Escape") event.currentTarget.value = value;
    if (event.key !== "Escape" && event.key !== "Enter") return;
    event.preventDefault();
    event.currentTarget.blur();
  }

  return (
    <input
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
      onBlur={(event) => {
        if (draft !== null && event.target.value !== value) onCommit?.(event.target.value);
        setDraft(null);
        onBlur?.(event);
      }}
      {...rest}
    />
  );
}
