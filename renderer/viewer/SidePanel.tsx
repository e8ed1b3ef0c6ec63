import { X } from "lucide-react";
import type { ReactNode } from "react";
import { classes, IconButton } from "../ui/index.ts";

interface SidePanelProps {
  readonly title: string;
  readonly className?: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A scope or a table, beside the picture and never over it. */
export function SidePanel({ title, className, onClose, children }: SidePanelProps): ReactNode {
  return (
    <section className={classes("viewer-panel", className)} aria-label={title}>
      <header>
        <h3 className="truncate">{title}</h3>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </header>
      <div className="viewer-panel-body">{children}</div>
    </section>
  );
}
