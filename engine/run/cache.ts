import { type Box, boxes } from "../../sdk/box.ts";
import { getOrMake } from "../base/recent.ts";
import { Memory } from "./memory.ts";
import type { Tile } from "./task.ts";

/**
 * Every tile that is computed or planned, by its step's hash. A tile that nothing will read again is freed at once:
 * filling the cache with it would only trade warm memory for cold.
 */
export class TileCache {
  readonly memory = new Memory();
  private readonly steps = new Map<string, Map<number, Tile[]>>();
  /** Tiles with no reader, the least recently used first. */
  private readonly idle = new Set<Tile>();
  /** How many coming frames have said that they need each step. */
  private readonly expected = new Map<string, number>();

  constructor(private readonly limit: number) {}

  has(hash: string): boolean {
    return this.steps.has(hash);
  }

  /** A tile that is found counts as in use, until it is released. */
  take(hash: string, band: number, box: Box, channel: string): Tile | undefined {
    const tiles = this.steps.get(hash)?.get(band);
    const tile = tiles?.find((each) => boxes.contains(each.box, box) && each.channels.includes(channel));
    if (tile) this.idle.delete(tile);
    return tile;
  }

  add(tile: Tile): void {
    const bands = getOrMake(this.steps, tile.hash, () => new Map());
    getOrMake(bands, tile.band, () => []).push(tile);
  }

  /** Its last reader is through with it. */
  release(tile: Tile): void {
    if (tile.keep || this.isExpected(tile.hash)) this.idle.add(tile);
    else this.discard(tile);
  }

  /** No later plan finds it, though its memory may still be written to. */
  unlist(tile: Tile): void {
    const bands = this.steps.get(tile.hash);
    const others = bands?.get(tile.band)?.filter((each) => each !== tile) ?? [];
    if (others.length > 0) bands?.set(tile.band, others);
    else bands?.delete(tile.band);
    if (bands?.size === 0) this.steps.delete(tile.hash);
  }

  discard(tile: Tile): void {
    this.unlist(tile);
    this.idle.delete(tile);
    if (tile.block) this.memory.free(tile.block);
    tile.block = undefined;
  }

  /** Drops idle tiles until this much more fits under the limit, and says whether it does. */
  makeRoom(bytes: number): boolean {
    const fits = (): boolean => this.memory.bytesHeld + bytes <= this.limit;
    if (fits()) return true;
    for (const tile of this.idle) {
      this.discard(tile);
      if (fits()) return true;
    }
    return false;
  }

  dropIdle(): void {
    for (const tile of this.idle) this.discard(tile);
  }

  dropIdleOf(hash: string): void {
    for (const tile of this.tilesOf(hash)) if (this.idle.has(tile)) this.discard(tile);
  }

  isExpected(hash: string): boolean {
    return this.expected.has(hash);
  }

  /** Keeps this step's tiles, room allowing, until the function that it gives is called. */
  expect(hash: string): () => void {
    this.expected.set(hash, (this.expected.get(hash) ?? 0) + 1);
    return () => {
      const count = this.expected.get(hash)! - 1;
      if (count > 0) {
        this.expected.set(hash, count);
        return;
      }
      this.expected.delete(hash);
      for (const tile of this.tilesOf(hash)) {
        if (!tile.keep && this.idle.has(tile)) this.discard(tile);
      }
    };
  }

  private tilesOf(hash: string): Tile[] {
    return [...(this.steps.get(hash)?.values() ?? [])].flat();
  }
}
