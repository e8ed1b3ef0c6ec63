import { Tooltip as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { formatShortcut } from "../commands/shortcut.ts";

export interface TooltipProps {
  readonly content: ReactNode;
  readonly shortcut?: string;
  readonly side?: "top" | "right" | "bottom" | "left";
  /** One element, which must pass its props and ref on to the DOM. */
  readonly children: ReactElement;
}

export function Shortcut({ keys }: { readonly keys: string | undefined }): ReactNode {
  return keys && <kbd className="shortcut">{formatShortcut(keys)}</kbd>;
}

export function Tooltip({ content, shortcut, side = "bottom", children }: TooltipProps): ReactNode {
  if (!content) return children;
  return (
    <Radix.Root>
      {/* A menu or dialog that moves the focus must not raise a tooltip. */}
      <Radix.Trigger asChild onFocus={(event) => event.preventDefault()}>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="tooltip" side={side} sideOffset={5} collisionPadding={6}>
          <div>{content}</div>
          <Shortcut keys={shortcut} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
