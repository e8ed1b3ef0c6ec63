import { Popover as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { classes } from "./classes.ts";

export interface PopoverProps extends Pick<Radix.PopoverProps, "open" | "onOpenChange"> {
  /** Its name for screen readers. */
  readonly label: string;
  /** The button that opens it. */
  readonly trigger: ReactElement;
  readonly side?: "top" | "right" | "bottom" | "left";
  readonly align?: "start" | "center" | "end";
  readonly className?: string;
  readonly children: ReactNode;
}

export function Popover({ label, trigger, open, onOpenChange, className, ...content }: PopoverProps): ReactNode {
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={classes("popover", className)}
          aria-label={label}
          sideOffset={4}
          collisionPadding={6}
          {...content}
        />
      </Radix.Portal>
    </Radix.Root>
  );
}
