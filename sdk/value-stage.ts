import type { WorkTools } from "./context.ts";
import type { Need, Region, Stage, StageContext } from "./stage.ts";

/**
 * Work on the worker threads that yields a value in place of pixels, such as a histogram or a binned mesh. Its results
 * must survive `structuredClone`. Keep their bulk in typed arrays, which every thread then reads in shared memory.
 */
export interface ValueStage<Params, Result, Strip = never> {
  /** What `strip` needs of each input. Without this hook, each input is needed where the strip is. */
  readonly needs?: (context: { params: Params; region: Region }) => Readonly<Record<string, Need | undefined>>;
  /** Digests one strip of the images. Strips run on all threads at once. Without this hook, no pixel is read. */
  readonly strip?: (
    context: Omit<StageContext<Params>, "output"> & { readonly region: Region },
  ) => Strip | Promise<Strip>;
  /** Gives the value. `strips` holds the results of `strip`, from the top down. */
  readonly compute: (
    context: WorkTools & { readonly params: Params; readonly strips: readonly Strip[] },
  ) => Result | Promise<Result>;
}

/** What `defineValueStage` gives. The mark lets the engine tell it from a stage that makes pixels. */
export type DefinedValueStage<Params, Result, Strip> = ValueStage<Params, Result, Strip> & { readonly yields: "value" };

/** A stage of either kind, as an op lists it. */
export type AnyStage = Stage | { readonly yields: "value" };

export function defineValueStage<Params, Result, Strip = never>(
  stage: ValueStage<Params, Result, Strip>,
): DefinedValueStage<Params, Result, Strip> {
  return { ...stage, yields: "value" };
}

declare const RESULT: unique symbol;

/**
 * A recipe for a value, as an image is for pixels. Give it as a field of a stage's params, and the stage's hooks find
 * the value there. They must neither change the value's typed arrays nor keep them after they return.
 */
export interface LazyValue<Result> {
  readonly [RESULT]: Result;
}

/** A stage's params, in which any field may be a value that has yet to be computed. */
export type LazyParams<Params> = Params | { readonly [Name in keyof Params]: Params[Name] | LazyValue<Params[Name]> };
