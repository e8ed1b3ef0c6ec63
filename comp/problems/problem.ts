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
  /** The frames that a warning holds for, such as `7-10`. Without them it holds for all that were looked at. */
  readonly frames?: string;
  readonly file?: string;
  /** The node's op is in a bundle that is not loaded. Only work that needs the node fails. */
  readonly placeholder?: true;
  /** Where a plugin threw. */
  readonly stack?: string;
  readonly remedy?: Remedy;
}

/** "frame 7", or "frames 1-10,15". */
export const labelFrames = (frames: string): string => `${/^-?\d+$/.test(frames) ? "frame" : "frames"} ${frames}`;

/** One line, such as `Grade1.gamma, frame 12: expected a number`. */
export function describeProblem({ node, knob, port, frame, frames, message }: Problem): string {
  const places = [
    node !== undefined && knob !== undefined ? `${node}.${knob}` : node,
    port === undefined ? undefined : `input ${port}`,
    frame === undefined ? undefined : `frame ${frame}`,
  ].filter((place) => place !== undefined);
  const cause = frames === undefined ? message : `${message} (${labelFrames(frames)})`;
  return places.length > 0 ? `${places.join(", ")}: ${cause}` : cause;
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
