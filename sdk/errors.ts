/** What would cure a problem, which the editor offers as a button. A timed port's `origin` gives one. */
export interface Remedy {
  /** The node to execute over the frames that are missing or stale. */
  readonly analyse: string;
  /** A frame that is missing, if any is. */
  readonly frame?: number;
}

/** A fault in what the user gave, not in the op's code. It is shown with the node and frame, and no stack trace. */
export class OpError extends Error {
  override name = "OpError";
  /** The knob at fault, which the message is then shown beside. */
  readonly knob: string | undefined;
  readonly remedy: Remedy | undefined;
  /** What the editor says instead, if the message advises a flag or a command. */
  readonly editorMessage?: string;

  constructor(
    message?: string,
    options: ErrorOptions & Partial<Pick<OpError, "knob" | "remedy" | "editorMessage">> = {},
  ) {
    super(message, options);
    this.knob = options.knob;
    this.remedy = options.remedy;
    this.editorMessage = options.editorMessage;
  }
}

/**
 * A file that is missing, damaged or cannot be written. When a stage throws one, the frame is described once
 * more with `damage` set on that file, so that the op can fall back on another.
 */
export class FileError extends OpError {
  override name = "FileError";

  constructor(
    readonly path: string,
    readonly reason: string,
    /** Where only one numbered part of the file is damaged, such as a frame of a movie. */
    readonly part?: number,
  ) {
    super(`${path}: ${reason}`);
  }
}
