import { Component, type ReactNode } from "react";
import { blameBundle } from "../bundle-ui/faults.ts";
import { addLogLine } from "../store/engine.ts";

interface BoundaryProps {
  /** What to call the failed part in the log. Without it, `onFailure` does the telling. */
  readonly name?: string;
  readonly fallback?: (failure: string, retry: () => void) => ReactNode;
  readonly onFailure?: (error: unknown) => void;
  readonly children: ReactNode;
}

interface BoundaryState {
  readonly failure: string | null;
}

/** If its content throws, the rest of the editor lives on. The document is outside React, and is never at risk. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = { failure: null };

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: String(error) };
  }

  override componentDidCatch(error: unknown): void {
    const { name, onFailure } = this.props;
    // A bundle's class or ref that throws as its part is removed has no boundary of its own left.
    if (name !== undefined && error instanceof Error && blameBundle(error)) {
      this.setState({ failure: null });
      return;
    }
    if (name !== undefined) addLogLine({ level: "error", message: `${name} failed: ${error}` });
    onFailure?.(error);
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === null) return this.props.children;
    return this.props.fallback?.(failure, () => this.setState({ failure: null }));
  }
}
