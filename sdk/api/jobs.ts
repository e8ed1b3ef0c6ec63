// What the work that a script asks of the engine takes and gives.

export interface Problem {
  readonly severity: "error" | "warning";
  /** The cause. It does not repeat the node, knob, port or frame. */
  readonly message: string;
  readonly node?: string;
  readonly knob?: string;
  readonly port?: string;
  readonly frame?: number;
  readonly file?: string;
}

export interface LogLine {
  readonly level: "info" | "warning";
  readonly message: string;
  readonly node?: string;
  readonly bundle?: string;
}

export interface Abortable {
  /** Aborting stops the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface AtFrame extends Abortable {
  /** It may lie between two frames. By default, the comp's first. */
  readonly frame?: number;
}

export interface OverFrames extends Abortable {
  /** A list, or text as `-F` takes it, such as `"1-100x2"`. By default, the comp's range. */
  readonly frames?: string | number | readonly number[];
}

export interface Progress {
  /** The frame that has just been finished. */
  readonly frame: number;
  readonly done: number;
  /** It counts each frame once for each pass over the range. */
  readonly total: number;
}

export interface RunOptions extends OverFrames {
  /** Skips what is up to date, as `--changed` does. */
  readonly changed?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface RenderedFile {
  readonly node: string;
  /** Of a movie, its first. */
  readonly frame: number;
  readonly file: string;
  /** It was up to date, and `changed` has left it as it was. */
  readonly skipped: boolean;
}

/** A file, or a sequence, that a comp reads or writes. */
export interface Dependency {
  readonly kind: "input" | "output";
  /** Absent for the comp's own, whose `knob` is such as `settings.view`, or is `config` for a show's config. */
  readonly node?: string;
  /** Absent for a file that the op has found for itself. */
  readonly knob?: string;
  /** Absolute, with its frame marks. */
  readonly file: string;
  /** Those that are read of a sequence, or that are written. */
  readonly frames?: readonly number[];
  /** False if the render does not reach its node. */
  readonly isNeeded: boolean;
}
