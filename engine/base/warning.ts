import type { Log } from "../../sdk/context.ts";
import type { Remedy } from "../../sdk/errors.ts";

/** What an op or the engine has warned of, before it is known where. */
export interface Warning {
  readonly message: string;
  /** What the editor says instead, if `message` advises a flag or a command. */
  readonly editorMessage?: string;
  readonly remedy?: Remedy;
  /** Set if the op has said which frames it holds for. */
  readonly frames?: readonly number[];
}

/** Makes the `warn` of a log. */
export function warnThrough(hear: (warning: Warning) => void): Log["warn"] {
  return (message, options) => {
    const frames = options?.frames && Array.from(options.frames).filter(Number.isSafeInteger);
    hear({ message: String(message), remedy: options?.remedy, frames: frames?.length ? frames : undefined });
  };
}
