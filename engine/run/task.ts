import { type Box, boxes } from "../../sdk/box.ts";
import type { Edges } from "../../sdk/image.ts";
import type { BundleSource } from "../bundles/bundle.ts";
import type { Channel, Owner } from "../graph/steps.ts";
import {
  type InputPieces,
  type Notice,
  type Piece,
  type Question,
  SCRATCH_SLAB,
  type TaskDetails,
  type Work,
} from "../worker/protocol.ts";
import { type Block, blockBytes } from "./memory.ts";

/** Some channels of one band of one step: computed, or on their way. */
export interface Tile {
  readonly hash: string;
  readonly band: number;
  readonly box: Box;
  readonly channels: readonly string[];
  /** Channels of the step above, which a kernel copied through. Their planes follow those of `channels`. */
  readonly copies: readonly string[];
  /** Until it is computed. */
  task: Task | undefined;
  block: Block | undefined;
  /** The tasks that will read it, or are reading it. */
  readonly readers: Set<Task>;
  /** Worth caching after its last reader, whether or not a job has announced that it needs it again. */
  keep: boolean;
}

export const bytesOf = (tile: Tile): number => 4 * boxes.area(tile.box) * (tile.channels.length + tile.copies.length);

/** One channel of a task's input. The planner finds its tiles. */
export interface ChannelTiles {
  readonly name: string;
  readonly source: Channel;
  /** Whether its tiles are those of a kernel below the source, which hold it among their `copies`. */
  isCopy: boolean;
  readonly tiles: Tile[];
}

export interface TaskInput {
  readonly name: string;
  readonly box: Box;
  readonly edges: Edges;
  readonly imageBox: Box;
  readonly channels: readonly ChannelTiles[];
}

/** What the tasks of one step share. It is sent to each thread once. */
export interface Assignment {
  readonly work: Work;
  readonly bundle: BundleSource | undefined;
  /** The bundle of the work's file type, which the thread must load too. */
  readonly fileTypeBundle?: BundleSource;
  readonly owner: Owner;
  /** For a fused kernel, the part of its time that each node answers for. */
  readonly shares?: readonly (readonly [node: string, part: number])[];
  /** Its tasks may take long, so none should queue behind one. */
  readonly isLong?: boolean;
  /** Tasks with the same lane go to the same thread. */
  readonly lane?: string;
  /** How many of its tasks have yet to be started or dropped. */
  tasksLeft?: number;
  /** Names the work in messages to the threads, from when it is first sent. */
  key?: number;
  notice(notice: Notice, owner: Owner): void;
  answer?(question: Question): Promise<unknown>;
}

/** One of the things that a task does in turn. The last gives its result. */
export interface Part {
  readonly assignment: Assignment;
  readonly details: TaskDetails;
}

export interface Outcome {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class Task {
  state: "waiting" | "running" | "ended" = "waiting";
  /** Lower runs first. */
  priority = 0;
  /** How many of its tiles are not computed yet. */
  missing = 0;
  readonly reads = new Set<Tile>();
  /** What it makes. Otherwise it has an outcome. */
  tile: Tile | undefined;
  outcome: Outcome | undefined;
  /** By field of its stage's params, the tiles of the values that it reads. */
  values: ReadonlyMap<string, Tile> | undefined;
  /** For a task that makes a value, the tiles of the strips' results that it combines. */
  strips: readonly Tile[] | undefined;
  /** The task that runs it: another, if it is one of that one's parts. */
  parent: Task = this;
  /** What it runs, in order. It comes last itself, after any that make tiles for it alone. */
  readonly parts: Task[] = [this];
  /** How much of its thread's scratch those tiles take. */
  scratchBytes = 0;
  /** Set while it runs. */
  interrupt: (() => void) | undefined;
  /** Why it was stopped while it ran. */
  stopped: Error | undefined;
  private isCounted = true;

  /** A task with no assignment runs nothing: it holds its tiles in place until it is cancelled. */
  constructor(
    readonly assignment: Assignment | undefined,
    readonly box: Box,
    readonly channels: readonly string[],
    public inputs: readonly TaskInput[],
  ) {
    if (assignment) assignment.tasksLeft = (assignment.tasksLeft ?? 0) + 1;
  }

  /** It is being started, or never will be. */
  stopWaiting(): void {
    if (!this.isCounted) return;
    this.isCounted = false;
    for (const { assignment } of this.parts) if (assignment?.tasksLeft) assignment.tasksLeft--;
  }

  read(tile: Tile): void {
    if (this.reads.has(tile)) return;
    this.reads.add(tile);
    tile.readers.add(this);
    if (tile.task) this.missing++;
  }

  /** Takes on a task whose tile only this one, or another of its parts, reads. */
  adopt(part: Task): void {
    const bytes = blockBytes(bytesOf(part.tile!));
    part.parent = this;
    part.tile!.block = { slab: SCRATCH_SLAB, offset: this.scratchBytes, bytes };
    this.scratchBytes += bytes;
    this.parts.unshift(part);
  }

  /** Forgets what the planner found for this task, which must read no tile by now, so that it can be planned again. */
  forgetPlan(): void {
    this.missing = 0;
    this.scratchBytes = 0;
    this.parts.splice(0, this.parts.length - 1);
    for (const channel of this.inputs.flatMap(({ channels }) => channels)) {
      channel.tiles.length = 0;
      channel.isCopy = false;
    }
  }

  /** Where its inputs lie, once they are all computed. */
  pieces(): InputPieces[] {
    const pieceOf = (tile: Tile, channel: string, isCopy: boolean): Piece => {
      const plane = isCopy ? tile.channels.length + tile.copies.indexOf(channel) : tile.channels.indexOf(channel);
      const { slab, offset } = tile.block!;
      return [slab, offset + 4 * boxes.area(tile.box) * plane, ...tile.box];
    };
    return this.inputs.map((input) => ({
      ...input,
      channels: input.channels.map(({ name, source, isCopy, tiles }) => ({
        name,
        box: source.box,
        value: source.value,
        pieces: tiles.map((tile) => pieceOf(tile, source.name, isCopy)),
      })),
    }));
  }
}
