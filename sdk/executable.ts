import type { Box } from "./box.ts";
import type { Log, OutputFiles, Settings, WorkTools } from "./context.ts";
import type { LoadedFileType } from "./file-type.ts";
import type { Image, ImageInfo } from "./image.ts";
import type { Knobs, KnobValues } from "./knobs.ts";
import type { Inputs, Ports } from "./ports.ts";

/** An input of an Executable. Pixels are computed when they are asked for. */
export interface ImageReader extends ImageInfo {
  /** A private copy of one channel, bottom row first: the size of the format, or of `box`. */
  plane(channel: string, box?: Box): Promise<Float32Array>;
}

/** What an Executable has read of each frame, strip by strip on all threads, before it sees that frame. */
export interface ScanPlan<Job> {
  readonly image: Image;
  readonly box: Box;
  readonly channels: readonly string[];
  /** Each strip's height is a multiple of this, counted from the top of the box. */
  readonly rows?: number;
  /** Given to each strip, and to the frame. It must survive `structuredClone`. */
  readonly job: Job;
  /** The type of file that the frame is written as. `scan.strip` and `executeFrame` get it, on their own threads. */
  readonly fileType?: LoadedFileType;
}

/** One frame of an Executable's work. */
export interface Frame<P extends Ports, K extends Knobs, Job, Strip> {
  readonly frame: number;
  readonly inputs: Inputs<P, ImageReader>;
  readonly knobs: KnobValues<K>;
  /** From `scan.plan`. */
  readonly job: Job;
  /** What `scan.strip` gave, from the top of the box down. */
  readonly strips: readonly Strip[];
}

/** The frames in order. The engine renders ahead, shows progress, and ends the loop with an error on cancel. */
export interface FrameIterator<F> extends AsyncIterable<F> {
  /** The frames that the user asked for. */
  readonly numbers: readonly number[];
  /**
   * A hash of what the inputs give at those frames, which is the same on every machine. The node's own knobs do not
   * count. An op can store it with the result of a slow first pass, and skip that pass while it stays the same.
   */
  digest(): Promise<string>;
  /** Walks these frames instead, such as backwards from a key. */
  of(numbers: readonly number[]): AsyncIterable<F>;
}

export interface ExecutableTools extends WorkTools {
  readonly settings: Settings;
  readonly files: OutputFiles;
}

export interface ExecuteContext<P extends Ports, K extends Knobs, Job, Strip> extends ExecutableTools {
  readonly frames: FrameIterator<Frame<P, K, Job, Strip>>;
  /** At the first frame. */
  readonly knobs: KnobValues<K>;
}

export interface ReviewContext<K extends Knobs> {
  /** At the first frame. */
  readonly knobs: KnobValues<K>;
  /** The frames that were analysed, in rising order. */
  readonly frames: readonly number[];
  readonly log: Log;
}

/** New values for the node's own knobs, applied whole or not at all. */
export type KnobPatch<K extends Knobs> = Partial<KnobValues<K>>;

/**
 * When part of a range is executed, the host keeps the other frames of each data knob whose type has a `timeline`.
 * A kept frame is fresh for as long as the op's inputs and knobs at that frame stay the same. These hooks refine that.
 */
export interface Rerun<K extends Knobs> {
  /** The stored data without the parts that no longer apply, such as the path of a deleted track. */
  keep?(knobs: KnobValues<K>): KnobPatch<K>;
  /** The frames on which the result at every other frame rests. A change at one of them makes all frames stale. */
  keyFrames?(knobs: KnobValues<K>): readonly number[];
}
