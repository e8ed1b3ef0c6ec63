// Draws the 3D view on the processor, since the editor must run where there is no WebGL.
import type { XY } from "../../../../sdk/knobs.ts";
import { type Matrix4, matrices4 } from "../../../../sdk/space/matrix4.ts";
import type { Colour, Drawing, GivenArray, Mark, Surface } from "./drawing.ts";
import { Heap } from "./heap.ts";
import { makeLoops } from "./loops.ts";

const BACKGROUND: Colour = 0x242424ff;
const VERTEX_BYTES = 64;
/** In CSS pixels. */
const POINT_SIZE = 3;
/** A click finds a line or a point that is this many pixels away. */
const PICK_REACH = 5;

/** As a word of the picture, whose lowest byte is red. */
const wordOf = (colour: Colour): number =>
  (colour >>> 24) | ((colour >>> 8) & 0xff00) | ((colour & 0xff00) << 8) | (colour << 24);

const bitsOf = (value: number): number => new Int32Array(Float32Array.of(value).buffer)[0]!;

const byColumns = (matrix: Matrix4): number[] => matrix.map((_, at) => matrix[(at & 3) * 4 + (at >> 2)]!);

export class Rasteriser {
  private readonly loops = makeLoops();
  private readonly heap = new Heap(this.loops);

  /** Keeps the arrays that `keys` names, and takes in those of them that are new. */
  hold(keys: readonly string[], added: readonly GivenArray[]): void {
    this.heap.keep(new Set(keys));
    for (const array of added) this.heap.add(array);
  }

  /** Gives RGBA, top row first. */
  draw(drawing: Drawing): Uint8Array<ArrayBuffer> {
    const colours = this.begin(drawing);
    this.loops.fill(colours, wordOf(BACKGROUND));
    if (drawing.backdrop) {
      this.clearDepth(-Infinity);
      this.drawSurface(drawing, drawing.backdrop, false);
    }
    this.drawAll(drawing, () => {});
    return new Uint8Array(this.heap.buffer, colours, drawing.width * drawing.height * 4).slice();
  }

  /** The node that shows at a pixel. It draws a small picture around that place, and sees what reaches it last. */
  pick(whole: Drawing, [x, y]: XY): string | undefined {
    const side = 2 * PICK_REACH + 1;
    const [left, top] = [x - side / 2, y - side / 2];
    const shift = [1, 0, 0, -left, 0, 1, 0, -top, 0, 0, 1, 0, 0, 0, 0, 1];
    const drawing = { ...whole, width: side, height: side, toPixels: matrices4.chain(whole.toPixels, shift) };
    const colours = this.begin(drawing);
    this.loops.fill(colours, 0);
    // A thin line must be easy to hit, but a dense cloud must not keep clicks from the surfaces behind it.
    const found: { line?: string; exact?: string; point?: string } = {};
    this.drawAll(drawing, ({ kind, node }) => {
      const pixels = new Int32Array(this.heap.buffer, colours, side * side);
      if (node !== undefined && pixels.some(Boolean)) {
        if (kind === "lines" || kind === "edges") found.line = node;
        else if (pixels[pixels.length >> 1]) found.exact = node;
        else if (kind === "points") found.point = node;
      }
      pixels.fill(0);
    });
    return found.line ?? found.exact ?? found.point;
  }

  /** Gives the address of the picture. */
  private begin({ width, height, near }: Drawing): number {
    const colours = this.heap.reserve("colours", width * height * 4);
    this.loops.setTarget(colours, this.heap.reserve("nearnesses", width * height * 4), width, height, near);
    return colours;
  }

  private clearDepth(nearness: number): void {
    this.loops.fill(this.heap.block("nearnesses").start, bitsOf(nearness));
  }

  /** Solid pixels go from near to far, so that few are drawn twice, and see-through ones from far to near. */
  private drawAll(drawing: Drawing, onDrawn: (thing: Surface | Mark) => void): void {
    this.clearDepth(drawing.flatSize === undefined ? 1 / drawing.far : -drawing.far);
    const farFirst = drawing.surfaces.toSorted((a, b) => b.depth - a.depth);
    for (const surface of farFirst.toReversed()) {
      this.drawSurface(drawing, surface, false);
      onDrawn(surface);
    }
    for (const mark of drawing.marks) {
      this.drawMark(drawing, mark);
      onDrawn(mark);
    }
    for (const surface of farFirst.filter(({ reach, texture }) => reach || this.heap.texture(texture).isSheer)) {
      this.drawSurface(drawing, surface, true);
      onDrawn(surface);
    }
  }

  /** Gives the address of the placed vertices. */
  private place(drawing: Drawing, thing: Surface | Mark, positions: number, count: number): number {
    const { toPixels, flatSize } = drawing;
    const surface = thing.kind === "surface" ? thing : undefined;
    const both = [matrices4.chain(thing.matrix, toPixels), surface?.toTexture ?? matrices4.identity];
    const matrices = this.heap.addBytes("matrices", Float32Array.from(both.flatMap(byColumns)));
    const vertices = this.heap.reserve("vertices", count * VERTEX_BYTES);
    const [sources, numbers] = surface ? [this.heap.block(surface.source[0]).start, surface.source[1]] : [positions, 3];
    const [byDepth, fixed] = flatSize === undefined ? [0, 1 + thing.lift] : [-1, thing.lift * flatSize];
    this.loops.placeVertices(vertices, count, matrices, positions, sources, numbers, byDepth, fixed);
    return vertices;
  }

  /** The address of an array of positions or triangles, and how many it has. */
  private triples(key: string): [start: number, count: number] {
    const { start, length } = this.heap.block(key);
    return [start, Math.floor(length / 12)];
  }

  private drawSurface(drawing: Drawing, surface: Surface, isSheer: boolean): void {
    const { table, levels } = this.heap.texture(surface.texture);
    const vertices = this.place(drawing, surface, ...this.triples(surface.positions));
    this.loops.setPaint(table, levels, surface.reach?.crop ?? false, isSheer);
    this.loops.drawTriangles(vertices, ...this.triples(surface.triangles), surface.reach?.facing ?? 0);
  }

  private drawMark(drawing: Drawing, mark: Mark): void {
    const [positions, count] =
      mark.kind === "lines"
        ? [this.heap.addBytes("ends", Float32Array.from(mark.ends)), mark.ends.length / 3]
        : this.triples(mark.positions);
    const vertices = this.place(drawing, mark, positions, count);
    const colour = wordOf(mark.colour);
    if (mark.kind === "lines") this.loops.drawLines(vertices, count, colour, drawing.scale);
    else if (mark.kind === "edges")
      this.loops.drawEdges(vertices, ...this.triples(mark.triangles), colour, drawing.scale);
    else {
      const palette = mark.colours === undefined ? 0 : this.heap.texture(mark.colours).pixels;
      this.loops.drawPoints(vertices, count, palette, colour, Math.max(1, Math.round(POINT_SIZE * drawing.scale)));
    }
  }
}
