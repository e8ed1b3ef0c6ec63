// What a tool asks of the engine.

import type { Box } from "../box.ts";
import type { Matrix } from "../imaging/matrix.ts";
import type { Op } from "../op.ts";

/**
 * What a node gives, cast to the type with this id: the whole value or, with `frame`, one that holds at least that
 * time. It is undefined until the first answer, and null if there is no node or no such data. The last answer stands
 * until the next comes, and none is asked for during a drag or playback.
 */
export declare function useData<T>(node: string | undefined, type: string, frame?: number): T | null | undefined;

/**
 * How a node's `bipack.Motion` has moved things at `frame`, by default the playhead, since the frame `reference`, by
 * default the motion's first. It is the identity if there is no node or no motion, and undefined until the engine has
 * answered.
 */
export declare function useMotion(node: string | undefined, reference?: number, frame?: number): Matrix | undefined;

export interface Picture {
  /** The part of the node's image that it holds: what was asked for, cut to the format. */
  readonly box: Box;
  readonly frame: number;
  readonly pixels: ImageData;
}

/**
 * A node's pixels, as the viewer would show them. The last picture stands until the next comes. With a `reduction`,
 * which is a whole number, each pixel spans that many of the image's each way, and the box grows to hold whole ones.
 */
export declare function usePicture(
  node: string | undefined,
  frame: number,
  box: Box,
  reduction?: number,
): Picture | undefined;

export interface QueryOptions {
  /** By default, `frameOf(node)`. */
  readonly frame?: number;
  /** Aborting it cancels the work, and the query rejects with an `AbortError`. */
  readonly signal?: AbortSignal;
}

/**
 * The queries of a node's op, as functions: `queriesOf<typeof MyOp>(node).myQuery(argument)`. Import the op with
 * `import type`. A query that fails rejects with an `Error` whose message names the node and the cause.
 */
export declare function queriesOf<Asked extends Op>(
  node: string,
  options?: QueryOptions,
): NonNullable<Asked["queryTypes"]>;

/**
 * Runs an Executable, by default over the comp's range, unless it is running already. Its result is one undo step, and
 * a failure is shown to the artist.
 */
export declare function execute(node: string, frames?: string): Promise<void>;

export interface Execution {
  /** In frames. */
  readonly done: number;
  readonly total: number;
  readonly cancel: () => void;
}

/** Undefined unless the node is being executed. */
export declare function useExecution(node: string): Execution | undefined;
