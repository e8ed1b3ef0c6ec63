import { ChevronDown, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { setOpen, useIsOpen } from "./folds.ts";

interface FoldProps {
  readonly id: string;
  readonly title: string;
  readonly startsOpen?: boolean;
  readonly children: ReactNode;
}

export function Fold({ id, title, startsOpen, children }: FoldProps): ReactNode {
  const isOpen = useIsOpen(id, startsOpen);
  return (
    <div className="knob-section">
      <button type="button" className="fold-title" aria-expanded={isOpen} onClick={() => setOpen(id, !isOpen)}>
        {isOpen ? <ChevronDown /> : <ChevronRight />}
        <span className="truncate">{title}</span>
      </button>
      {isOpen && children}
    </div>
  );
}
