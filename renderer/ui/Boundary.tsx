import { Component, type ReactNode } from "react";
import { addLogLine } from "../store/engine.ts";

interface BoundaryProps {
  /** What to call the failed part in the log. */
  readonly name: string;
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
    addLogLine({ level: "error", message: `${this.props.name} failed: ${error}` });
    this.props.onFailure?.(error);
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === null) return this.props.children;
    return this.props.fallback?.(failure, () => this.setState({ failure: null }));
  }
}
