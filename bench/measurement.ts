import type { Tool } from "./tools/tool.ts";

export interface Setup {
  readonly plates: string;
  /** An empty folder, removed at the end. */
  readonly scratch: string;
  readonly frames: number;
  readonly runs: number;
  /** Those that were asked for and are installed. */
  readonly peers: readonly Tool[];
  readonly progress: (text: string) => void;
}

export interface Finding {
  /** Markdown. */
  readonly text: string;
  /** No run failed, and every picture was right. */
  readonly isSound: boolean;
}

/** One thing that the benchmark can measure, picked by its name on the command line. */
export interface Measurement {
  readonly name: string;
  take(setup: Setup): Finding | Promise<Finding>;
}
