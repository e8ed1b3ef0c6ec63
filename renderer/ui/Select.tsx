import { Check, ChevronDown } from "lucide-react";
import { Select as Radix } from "radix-ui";
import { type ReactNode, useState } from "react";
import { classes } from "./classes.ts";
import { isDialogOpen } from "./Dialog.tsx";
import { returnFocusOnlyToKeys } from "./focus.ts";
import { Tooltip } from "./Tooltip.tsx";

export interface SelectProps<T extends string> {
  /** Its tooltip, and its name for screen readers. */
  readonly label: string;
  /** Shown even if it is not among the options. */
  readonly value: T;
  /** No value may be "". */
  readonly options: readonly (T | { readonly value: T; readonly label: string })[];
  readonly onChange: (value: T) => void;
  readonly disabled?: boolean;
  readonly className?: string;
}

export function Select<T extends string>(props: SelectProps<T>): ReactNode {
  const { label, value, onChange, disabled, className } = props;
  const options = props.options.map((option) =>
    typeof option === "string" ? { value: option, label: option } : option,
  );
  const [isOpen, setOpen] = useState(false);

  // While it is closed, a letter is a shortcut, and must not also pick the option that starts with it.
  function pick(picked: string): void {
    if (isOpen || isDialogOpen()) onChange(picked as T);
  }

  return (
    <Radix.Root value={value} onValueChange={pick} open={isOpen} onOpenChange={setOpen} disabled={disabled}>
      <Tooltip content={label}>
        <Radix.Trigger className={classes("button button-plain select", className)} aria-label={label}>
          <span className="truncate">{options.find((option) => option.value === value)?.label ?? value}</span>
          <ChevronDown />
        </Radix.Trigger>
      </Tooltip>
      <Radix.Portal>
        <Radix.Content
          className="menu select-menu"
          position="popper"
          sideOffset={2}
          collisionPadding={6}
          onCloseAutoFocus={(event) => isDialogOpen() || returnFocusOnlyToKeys(event)}
        >
          <Radix.Viewport>
            {options.map((option) => (
              <Radix.Item key={option.value} value={option.value} className="menu-item">
                <span className="menu-mark">{option.value === value && <Check />}</span>
                <Radix.ItemText>{option.label}</Radix.ItemText>
              </Radix.Item>
            ))}
          </Radix.Viewport>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
