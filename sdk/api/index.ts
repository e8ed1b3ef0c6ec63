// What scripts import as "bipack/api", and api/ implements. Every name here is a promise: add with care, never remove.
import type { Comp, CompSettings, NewOptions, OpenOptions } from "./comp.ts";
import type { Problem } from "./jobs.ts";

export type { Comp, CompSettings, OpenOptions } from "./comp.ts";
export type { Dependency, Problem, RenderedFile } from "./jobs.ts";
export type { Node } from "./node.ts";

/** A comp with no file. It starts from the show's template, if there is one, and `settings` win over that's. */
export declare function newComp(settings?: CompSettings, options?: NewOptions): Promise<Comp>;

/** A comp with a wrong knob or wire still opens, so that a script can mend it. */
export declare function openComp(file: string, options?: OpenOptions): Promise<Comp>;

/** The comp or the request is invalid, and nothing was started or changed. The command line exits 2 for it. */
export declare class CompError extends Error {
  private constructor();
  readonly problems: readonly Problem[];
}

/** The work failed: a missing file, a full disk, an op or a hook that threw. The command line exits 1 for it. */
export declare class JobError extends Error {
  private constructor();
  readonly problems: readonly Problem[];
}
