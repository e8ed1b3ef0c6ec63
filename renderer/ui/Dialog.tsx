import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type FormEvent, type ReactNode, useState } from "react";
import { create } from "zustand";
import { Boundary } from "./Boundary.tsx";
import { IconButton } from "./Button.tsx";
import { classes } from "./classes.ts";
import { reportError } from "./toast.ts";

export interface DialogProps {
  readonly title: string;
  readonly width?: number;
  readonly className?: string;
  /** The buttons at its foot. One of `type="submit"` answers to Enter. */
  readonly actions?: ReactNode;
  readonly onSubmit?: () => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** It is open for as long as it is mounted. */
export function Dialog({
  title,
  width = 420,
  className,
  actions,
  onSubmit,
  onClose,
  children,
}: DialogProps): ReactNode {
  const [opener] = useState(document.activeElement);
  function returnFocus(): void {
    if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
  }
  function submit(event: FormEvent): void {
    event.preventDefault();
    event.stopPropagation();
    onSubmit?.();
  }
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-overlay" />
        <Radix.Content
          asChild
          aria-describedby={undefined}
          onCloseAutoFocus={returnFocus}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <form className={classes("dialog", className)} style={{ width }} onSubmit={submit}>
            <Radix.Title className="dialog-title truncate">{title}</Radix.Title>
            <div className="dialog-body">{children}</div>
            {actions && <footer className="dialog-actions">{actions}</footer>}
            <IconButton className="dialog-close" icon={X} label="Close" shortcut="Escape" onClick={onClose} />
          </form>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

const useDialogs = create<{ readonly open: readonly ReactNode[] }>(() => ({ open: [] }));
let lastKey = 0;

/** Shows a dialog until it calls `close`, and gives its answer. */
export function showDialog<T = void>(draw: (close: (answer?: T) => void) => ReactNode): Promise<T | undefined> {
  return new Promise((resolve) => {
    const close = (answer?: T): void => {
      useDialogs.setState(({ open }) => ({ open: open.filter((other) => other !== dialog) }));
      resolve(answer);
    };
    const fail = (error: unknown): void => {
      close();
      reportError(error);
    };
    const dialog = (
      <Boundary key={++lastKey} name="A dialog" onFailure={fail}>
        {draw(close)}
      </Boundary>
    );
    useDialogs.setState(({ open }) => ({ open: [...open, dialog] }));
  });
}

export const isDialogOpen = (): boolean => useDialogs.getState().open.length > 0;

export function OpenDialogs(): ReactNode {
  return useDialogs(({ open }) => open);
}
