import { type Box, boxes, channels, type StageContext } from "bipack/sdk";
import { doublesOf } from "../../shared/planes.ts";
import { TILE } from "./bins.ts";
import { RESULT, TEXTURE_FILTERS, WORDS, wordsOf } from "./layout.ts";
import { allocate, loops } from "./loops.ts";
import { Pages } from "./pages.ts";
import { type Pass, readingOf, writeValues } from "./passes.ts";
import { writeCorners } from "./shot.ts";
import { type Drawing, levelsIn, writeSurfaces } from "./surfaces.ts";

const TILE_PIXELS = TILE.width * TILE.height;

/** The loops' memory while they draw one band. */
export class Canvas {
  private readonly pages: Pages;
  private readonly passes: readonly Pass[];
  /** The planes of the result. */
  private readonly names: readonly string[];
  private readonly area: number;
  private fragmentRoom = 4 * TILE_PIXELS;
  private buffers: ReturnType<Canvas["allocate"]>;

  constructor(
    private readonly context: StageContext<Drawing>,
    private readonly mostTriangles: number,
  ) {
    const { params, inputs, output } = context;
    const levels = levelsIn(params);
    this.pages = new Pages(levels.map(({ input, box }) => ({ box, tile: inputs[input]! })));
    this.passes = params.passes.filter((pass) => this.wantsAny(pass.channels));
    this.names = [...channels.RGBA, ...this.passes.flatMap((pass) => pass.channels)];
    this.area = boxes.area(output.box);
    this.buffers = this.allocate();
    this.buffers.planes.fill(0);
    this.pages.start(this.buffers);
    writeSurfaces(
      this.buffers.surfaces,
      params,
      levels.map(({ input }) => input),
    );
  }

  /** `entries` holds a mesh and a triangle for each that may touch the box. */
  drawTile(box: Box, entries: Uint32Array): void {
    const { shot, isPicked } = this.context.params;
    const records = doublesOf(this.buffers.triangles);
    for (let entry = 0, at = 0; entry < entries.length; entry += 2, at += WORDS.triangle / 2) {
      records[at] = entries[entry]!;
      writeCorners(records, at + 1, shot, entries[entry]!, entries[entry + 1]!);
    }
    const job = this.drawFragments(box, entries.length / 2);
    const colour = isPicked ? RESULT.pickedColour : this.wantsAny(channels.RGBA) ? RESULT.colour : 0;
    loops().resolve(job, this.placeOf("R", box), colour | (this.passes.length > 0 ? RESULT.picks : 0));

    const values = doublesOf(this.buffers.values);
    for (const pass of this.passes) {
      for (let entry = 0, at = 0; entry < entries.length; entry += 2, at += WORDS.values / 2) {
        const mesh = entries[entry]!;
        writeValues(values, at, pass, shot.meshes[mesh]!, mesh, entries[entry + 1]!);
      }
      loops().interpolate(job, this.placeOf(pass.channels[0]!, box), values.byteOffset, readingOf(pass));
    }
  }

  finish(): void {
    const { output } = this.context;
    for (const channel of output.channels)
      output.write(channel, this.buffers.planes.subarray(this.names.indexOf(channel) * this.area));
  }

  /** Gives the address of the job. */
  private drawFragments(box: Box, triangleCount: number): number {
    const job = this.writeJob(box, triangleCount);
    loops().startTile(job);
    for (;;) {
      this.context.checkCancelled();
      if (loops().draw(job)) return job;
      const page = loops().wantedPage();
      if (page >= 0) this.pages.load(page, this.buffers);
      else {
        this.fragmentRoom *= 2;
        this.buffers = this.allocate();
        this.writeJob(box, triangleCount);
      }
    }
  }

  private writeJob(box: Box, triangleCount: number): number {
    const { params, output } = this.context;
    const { job, surfaces, levels, pageTable, pixels, triangles, sorting, fragments } = this.buffers;
    doublesOf(job).set([params.shot.near, params.shot.far]);
    const textures = [
      TEXTURE_FILTERS.indexOf(params.filter),
      surfaces.byteOffset,
      levels.byteOffset,
      pageTable.byteOffset,
    ];
    const tile = [...box, pixels.byteOffset, triangles.byteOffset, triangleCount, sorting.byteOffset];
    wordsOf(job).set(
      [...textures, ...tile, fragments.byteOffset, this.fragmentRoom, 4 * output.width, 4 * this.area],
      4,
    );
    return job.byteOffset;
  }

  /** The fragments come last, so they can grow and leave the rest in place. */
  private allocate() {
    return allocate({
      job: WORDS.job,
      surfaces: this.context.params.shot.meshes.length * WORDS.surface,
      ...this.pages.lengths,
      planes: this.names.length * this.area,
      pixels: TILE_PIXELS * WORDS.pixel,
      triangles: this.mostTriangles * WORDS.triangle,
      values: this.passes.length > 0 ? this.mostTriangles * WORDS.values : 0,
      sorting: this.mostTriangles * WORDS.sorting,
      fragments: this.fragmentRoom * WORDS.fragment,
    });
  }

  /** The address of a tile's first pixel in one plane. */
  private placeOf(channel: string, [x, y]: Box): number {
    const { box, width } = this.context.output;
    return (
      this.buffers.planes.byteOffset + 4 * (this.names.indexOf(channel) * this.area + (y - box[1]) * width + x - box[0])
    );
  }

  private wantsAny(names: readonly string[]): boolean {
    return names.some((name) => this.context.output.channels.includes(name));
  }
}
