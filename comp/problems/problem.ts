import type { Remedy } from "../../sdk/errors.ts";

/** Something wrong with a comp or a job, with all that is known of where. */
export interface Problem {
  readonly severity: "error" | "warning";
  /** The cause. It does not repeat the node, knob, port or frame. */
  readonly message: string;
  /** What the editor says instead, if `message` advises a flag or a command. */
  readonly editorMessage?: string;
  readonly node?: string;
  readonly knob?: string;
  readonly port?: string;
  readonly frame?: number;
  readonly file?: string;
  /** The node's op is in a bundle that is not loaded. Only work that needs the node fails. */
  readonly placeholder?: true;
  /** Where a plugin threw. */
  readonly stack?: string;
  readonly remedy?: Remedy;
}

/** One line, such as `Grade1.gamma, frame 12: expected a number`. */
export function describeProblem({ node, knob, port, frame, message }: Problem): string {
  const places = [
    node !== undefined && knob !== undefined ? `${node}.${knob}` : node,
    port === undefined ? undefined : `input ${port}`,
    frame === undefined ? undefined : `frame ${frame}`,
  ].filter((place) => place !== undefined);
  return places.length > 0 ? `${places.join(", ")}: ${message}` : message;
}

export const wordedForEditor = ({ editorMessage, ...problem }: Problem): Problem =>
  editorMessage === undefined ? problem : { ...problem, message: editorMessage };

export class ProblemError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
  }
}

/** The comp or the request is invalid. */
export class CompError extends ProblemError {
  override name = "CompError";
}
