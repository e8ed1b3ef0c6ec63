import { damaged, type Unreadable } from "../../source.ts";
import type { Block, Plane } from "../block.ts";
import type { Span, Workspace } from "../workspace.ts";

export type Two<T> = readonly [T, T];

export interface Compression {
  readonly name: string;
  /** The lines in each chunk of a scanline file. */
  readonly rows: number;
  /** No chunk can shrink by more than this, so a small file cannot claim a huge picture. */
  readonly bestRatio: number;
  /** Gives a plane for each patch; those that are not wanted may hold anything. It may spoil `packed`. */
  unpack(block: Block, packed: Span, workspace: Workspace): readonly Plane[];
  /** The same for two chunks, where that is quicker. Each is finished only when its turn comes, while it is in the cache. */
  unpackTwo?(blocks: Two<Block>, packed: Two<Span>, workspace: Workspace): Two<() => readonly Plane[]>;
  /** Compresses the uncompressed chunk at `raw`, and leaves it as it was. The result is valid until the next call. */
  pack?(block: Block, raw: number, workspace: Workspace, quality: number): Uint8Array;
}

export const badPixels = (reason?: string): Unreadable =>
  damaged(`its pixels cannot be decompressed${reason ? ` (${reason})` : ""}`);
