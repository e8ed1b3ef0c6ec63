import type { ReactNode } from "react";
import { useSize } from "./use-size.ts";

interface WhileShownProps {
  readonly className: string;
  readonly children: ReactNode;
}

/** A box whose content exists only while it has room, so that a pane behind another tab does no work. */
export function WhileShown({ className, children }: WhileShownProps): ReactNode {
  const [ref, { width }] = useSize();
  return (
    <div ref={ref} className={className}>
      {width > 0 && children}
    </div>
  );
}
