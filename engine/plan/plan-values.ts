import type { Box } from "../../sdk/box.ts";
import { getOrMake } from "../base/recent.ts";
import { valueFromBytes } from "../base/value-bytes.ts";
import { withFields } from "../graph/lazy-values.ts";
import type { StageStep, ValueStep } from "../graph/steps.ts";
import type { TileCache } from "../tasks/cache.ts";
import type { Tile } from "../tasks/task.ts";
import type { WantedValue } from "./value-tasks.ts";

/** The computed values that one task reads. */
export interface FoundValues {
  /** The step's params with the values filled in, for its `needs`. */
  readonly params: unknown;
  /** By field of the params. */
  readonly tiles: ReadonlyMap<string, Tile>;
}

/** Finds in the cache the values that a plan's stages read, and lists those that have yet to be computed. */
export class PlanValues {
  private readonly wanted = new Map<string, WantedValue>();
  private readonly decoded = new Map<Tile, unknown>();

  constructor(private readonly cache: TileCache) {}

  get missing(): WantedValue[] {
    return [...this.wanted.values()];
  }

  /** The values that `reader` needs to make `output`. Undefined if any of them is missing. */
  find(reader: StageStep | ValueStep, output: Box): FoundValues | undefined {
    const tiles = new Map<string, Tile>();
    for (const [name, step] of reader.values) {
      const box = step.followsOutput ? output : step.box;
      const tile = this.cache.findValue(step.hash, box);
      if (tile && !tile.task) tiles.set(name, tile);
      else this.wanted.set(`${step.hash} ${box}`, { step, box });
    }
    if (tiles.size < reader.values.size) return undefined;
    if (tiles.size === 0) return { params: reader.params, tiles };
    const fields = reader.stage.needs ? [...tiles].map(([name, tile]) => [name, this.decode(tile)] as const) : [];
    return { params: withFields(reader.params, fields), tiles };
  }

  private decode(tile: Tile): unknown {
    const { slab, offset } = tile.block!;
    return getOrMake(this.decoded, tile, () => valueFromBytes(this.cache.memory.slabs[slab]!, offset));
  }
}
