// Brings the pages of textures into the loops' memory as they ask for them. `simd/pages.ts` has their layout.
import { type Box, boxes, channels, type InputTile } from "bipack/sdk";
import { PAGE, WORDS, wordsOf } from "./layout.ts";
import { loops } from "./loops.ts";

/** When they are all in use, the oldest gives way. One fragment wants a dozen at most. */
const MOST_PAGES = 128;
const PAGE_TEXELS = (PAGE.width + 4) * (PAGE.height + 3);

/** What must be read of a level for all of `box` to be sampled. */
export const withBorder = ([x, y, r, t]: Box): Box => [x - 1, y - 1, r + 2, t + 2];

export interface LevelSource {
  readonly box: Box;
  readonly tile: InputTile;
}

type Buffers = Record<"levels" | "pageTable" | "pagePlanes" | "pages", Float32Array>;

export class Pages {
  private readonly levels: (LevelSource & { readonly across: number; readonly first: number })[];
  private readonly count: number;
  /** The page that each slot holds. */
  private readonly held: number[] = [];
  private loads = 0;

  constructor(sources: readonly LevelSource[]) {
    let count = 0;
    this.levels = sources.map(({ box, tile }) => {
      const [across, first] = [Math.ceil(boxes.width(box) / PAGE.width), count];
      count += across * Math.ceil(boxes.height(box) / PAGE.height);
      return { box, tile, across, first };
    });
    this.count = count;
  }

  /** The floats that it needs of each buffer. A missing page is read at address 0, so there is always room for one. */
  get lengths(): Record<keyof Buffers, number> {
    const pages = 4 * PAGE_TEXELS * Math.min(this.count, MOST_PAGES);
    return { levels: this.levels.length * WORDS.level, pageTable: this.count, pagePlanes: 4 * PAGE_TEXELS, pages };
  }

  start(buffers: Buffers): void {
    buffers.pageTable.fill(0);
    const records = this.levels.flatMap(({ box, across, first }) => {
      return [box[0], box[1], boxes.width(box), boxes.height(box), across, first];
    });
    wordsOf(buffers.levels).set(records);
  }

  load(page: number, { pageTable, pagePlanes, pages }: Buffers): void {
    const { box, tile, across, first } = this.levels.findLast((level) => level.first <= page)!;
    const x = box[0] + ((page - first) % across) * PAGE.width;
    const y = box[1] + Math.floor((page - first) / across) * PAGE.height;
    const part = withBorder(boxes.intersect(box, [x, y, x + PAGE.width, y + PAGE.height]));
    for (const [index, channel] of channels.RGBA.entries())
      tile.read(channel, pagePlanes.subarray(index * PAGE_TEXELS), part);

    const slot = this.loads++ % MOST_PAGES;
    const address = pages.byteOffset + slot * 16 * PAGE_TEXELS;
    loops().interleave(address, pagePlanes.byteOffset, 4 * PAGE_TEXELS, boxes.width(part), boxes.height(part));
    const table = wordsOf(pageTable);
    if (slot < this.held.length) table[this.held[slot]!] = 0;
    table[page] = address;
    this.held[slot] = page;
  }
}
