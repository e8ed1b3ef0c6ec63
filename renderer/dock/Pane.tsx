import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { PaneId } from "../commands/index.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { Button, EmptyState } from "../ui/index.ts";

interface PaneProps {
  readonly id: PaneId;
  readonly title: string;
  readonly children: ReactNode;
}

const drawFailure = (failure: string, retry: () => void): ReactNode => (
  <EmptyState icon={CircleAlert} title="This pane failed. Your comp is safe.">
    <p className="pane-failure selectable">{failure}</p>
    <Button onClick={retry}>Try Again</Button>
  </EmptyState>
);

/** A column that fills its dock and scopes shortcuts. If its content throws, the other panes and the comp live on. */
export function Pane({ id, title, children }: PaneProps): ReactNode {
  return (
    <section className="pane" data-pane={id} aria-label={title} tabIndex={-1}>
      <Boundary name={title} fallback={drawFailure}>
        {children}
      </Boundary>
    </section>
  );
}
