import type { Box, Edges } from "./box.ts";
import type { WorkTools } from "./context.ts";

/** A rectangle of some channels. */
export interface Region {
  readonly box: Box;
  readonly channels: readonly string[];
}

/** What a stage needs of one input to make one region. */
export interface Need {
  readonly box: Box;
  /** The output's channels by default. */
  readonly channels?: readonly string[];
  /** What fills the part of `box` that lies outside the input's own; `black` by default. */
  readonly edges?: Edges;
}

export interface Tile extends Region {
  readonly width: number;
  readonly height: number;
}

/** The pixels that were asked for. Pixel (x, y) is at `(y - box[1]) * width + x - box[0]`: bottom row first. */
export interface InputTile extends Tile {
  /** A private copy of one channel, valid until the hook returns. */
  plane(channel: string): Float32Array;
  /**
   * Copies one channel straight into `target`, such as a WebAssembly memory. `box`, the whole tile by default,
   * is the part to copy, and its rows are packed.
   */
  read(channel: string, target: Float32Array, box?: Box): void;
}

/** The pixels to make, laid out as an input tile is. Whatever is left unwritten is 0. */
export interface OutputTile extends Tile {
  /** One channel to fill in. It starts as zeros. */
  plane(channel: string): Float32Array;
  /** Copies packed rows into `box` of one channel, by default the whole tile. */
  write(channel: string, source: Float32Array, box?: Box): void;
}

export interface StageContext<Params> extends WorkTools {
  readonly params: Params;
  readonly inputs: { readonly in: InputTile; readonly [name: string]: InputTile | undefined };
  readonly output: OutputTile;
}

/**
 * One pass over pixels, run strip by strip on the worker threads. A pixel's value must depend only on `params` and
 * the inputs, never on which strip it falls in.
 */
export interface Stage<Params = never> {
  /** By input; one that is left out is not computed. Without this hook, each input is needed where the output is. */
  readonly needs?: (context: { params: Params; output: Region }) => Readonly<Record<string, Need | undefined>>;
  readonly compute: (context: StageContext<Params>) => void | Promise<void>;
  /** Lets go of whatever `compute` keeps open. When a render or an analysis ends, each thread that ran it calls this. */
  readonly release?: () => void;
}

export function defineStage<Params>(stage: Stage<Params>): Stage<Params> {
  return stage;
}
