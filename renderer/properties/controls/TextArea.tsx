import { type KeyboardEvent, type ReactNode, useState } from "react";
import { classes } from "../../ui/index.ts";
import { Notice } from "../panel/Notice.tsx";

interface TextAreaProps {
  readonly label: string;
  readonly value: string;
  readonly onCommit: (text: string) => void;
  /** Why a text cannot be taken. Such a text stays in the field, so that no typing is lost. */
  readonly check?: (text: string) => string | undefined;
  readonly placeholder?: string;
  readonly className?: string;
}

/** Typing is held until Ctrl+Enter or the loss of focus, and Escape drops it. */
export function TextArea({ label, value, onCommit, check, placeholder, className }: TextAreaProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const fault = draft === null ? undefined : check?.(draft);

  function press(event: KeyboardEvent<HTMLTextAreaElement>): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") setDraft(null);
    else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.currentTarget.blur();
  }

  function commit(): void {
    if (draft === null || fault !== undefined) return;
    setDraft(null);
    if (draft !== value) onCommit(draft);
  }

  return (
    <div className="knob-stack">
      <textarea
        className={classes("field text-area", className)}
        aria-label={label}
        aria-invalid={fault !== undefined}
        spellCheck={false}
        placeholder={placeholder}
        value={draft ?? value}
        onChange={({ target }) => setDraft(target.value)}
        onKeyDown={press}
        onBlur={commit}
      />
      {fault !== undefined && <Notice level="error">{fault}</Notice>}
    </div>
  );
}
