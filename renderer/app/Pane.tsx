import { CircleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import type { PaneId } from "../commands/index.ts";
import { addLogLine } from "../store/index.ts";
import { Button, EmptyState } from "../ui/index.ts";

interface PaneProps {
  readonly id: PaneId;
  readonly title: string;
  readonly children: ReactNode;
}

interface PaneState {
  readonly failure: string | null;
}

/** A column that fills its dock and scopes shortcuts. If its content throws, the other panes and the comp live on. */
export class Pane extends Component<PaneProps, PaneState> {
  override state: PaneState = { failure: null };

  static getDerivedStateFromError(error: unknown): PaneState {
    return { failure: String(error) };
  }

  override componentDidCatch(error: unknown): void {
    addLogLine({ level: "error", message: `${this.props.title} failed: ${error}` });
  }

  override render(): ReactNode {
    const { id, title, children } = this.props;
    return (
      <section className="pane" data-pane={id} aria-label={title} tabIndex={-1}>
        {this.state.failure === null ? (
          children
        ) : (
          <EmptyState icon={CircleAlert} title="This pane failed. Your comp is safe.">
            <p className="pane-failure selectable">{this.state.failure}</p>
            <Button onClick={() => this.setState({ failure: null })}>Try Again</Button>
          </EmptyState>
        )}
      </section>
    );
  }
}
