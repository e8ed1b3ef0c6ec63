// What the inverse of a 3D table is prepared from: the table with a border, and a coarse table of first guesses.

import { type Triple, triple } from "../gamut.ts";
import type { Cube } from "./lut.ts";

/** A 3D table, whose places are counted in points. Red changes fastest. */
export interface Lattice {
  readonly sizes: Triple;
  readonly table: Float32Array;
}

/** OpenColorIO's border has the colours of the table's faces, this many times as far from mid-grey. */
const BORDER_SPREAD = 4;

/** Adds a point beyond each face, so that colours which the table never gives still have an inverse. */
export function withBorder({ axes, table: inner }: Cube): Lattice {
  const sizes = triple((axis) => axes[axis].size + 2);
  const table = new Float32Array(3 * sizes[0] * sizes[1] * sizes[2]);
  const inside = (place: number, axis: 0 | 1 | 2): number => Math.min(Math.max(place, 1), axes[axis].size);
  for (let blue = 0, to = 0; blue < sizes[2]; blue++) {
    for (let green = 0; green < sizes[1]; green++) {
      const row = axes[0].size * (inside(green, 1) - 1 + axes[1].size * (inside(blue, 2) - 1));
      const isInnerRow = inside(green, 1) === green && inside(blue, 2) === blue;
      for (let red = 0; red < sizes[0]; red++) {
        const spread = isInnerRow && inside(red, 0) === red ? 1 : BORDER_SPREAD;
        const from = 3 * (row + inside(red, 0) - 1);
        for (let channel = 0; channel < 3; channel++) table[to++] = 0.5 + (inner[from + channel]! - 0.5) * spread;
      }
    }
  }
  return { sizes, table };
}

/** The guesses on each side of their table. */
export const GUESSES = 48;

/** Where a value from 0 to 1 lies among the guesses. They are closest at both ends, where most tables flatten. */
function placeOf(value: number): number {
  const held = Math.min(Math.max(value, 0), 1);
  return (GUESSES / 2) * (Math.sqrt(held) - Math.sqrt(1 - held) + 1) - 0.5;
}

function valueAt(place: number): number {
  const fromMiddle = (2 * place + 1) / GUESSES - 1;
  return (1 + fromMiddle * Math.sqrt(2 - fromMiddle ** 2)) / 2;
}

/** A cell is six tetrahedra. Each goes from the cell's first corner to its last, along the axes in one of these orders. */
const WALKS: readonly Triple<0 | 1 | 2>[] = [
  [0, 1, 2],
  [1, 0, 2],
  [1, 2, 0],
  [2, 1, 0],
  [2, 0, 1],
  [0, 2, 1],
];

/** A colour on the face between two tetrahedra must not be rounded out of both. */
const TOLERANCE = 1e-6;

/** Draws each tetrahedron into the table of guesses, as a rasteriser draws triangles. The first to cover a guess wins. */
class GuessDrawer {
  readonly guesses = new Float32Array(3 * GUESSES ** 3).fill(NaN);
  private readonly values = Float64Array.from({ length: GUESSES }, (_, place) => valueAt(place));
  private readonly table: Float32Array;
  private readonly strides: Triple;
  /** For each number in the table, the first guess at or above it. */
  private readonly firstGuesses: Uint8Array;
  /** The edges of the tetrahedron being drawn, and their inverse, by rows. */
  private readonly edges = new Float64Array(9);
  private readonly inverse = new Float64Array(9);
  /** The guesses in the box around it: the first on each axis, and then the one after the last on each. */
  private readonly box = new Int32Array(6);

  constructor({ sizes, table }: Lattice) {
    this.table = table;
    this.strides = [3, 3 * sizes[0], 3 * sizes[0] * sizes[1]];
    this.firstGuesses = new Uint8Array(table.length).map((_, index) => Math.ceil(placeOf(table[index]!)));
  }

  drawCell(red: number, green: number, blue: number): void {
    const { strides } = this;
    const first = red * strides[0] + green * strides[1] + blue * strides[2];
    const last = first + strides[0] + strides[1] + strides[2];
    for (const walk of WALKS) {
      const [second, third] = [first + strides[walk[0]], last - strides[walk[2]]];
      if (this.findBox(first, second, third, last) && this.invertEdges(first, second, third, last))
        this.fill([red, green, blue], first, walk);
    }
  }

  /** False if the box holds no guess. */
  private findBox(first: number, second: number, third: number, last: number): boolean {
    const { box, firstGuesses: at } = this;
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(at[first + axis]!, at[second + axis]!, at[third + axis]!, at[last + axis]!);
      box[3 + axis] = Math.max(at[first + axis]!, at[second + axis]!, at[third + axis]!, at[last + axis]!);
      if (box[axis] === box[3 + axis]) return false;
    }
    return true;
  }

  /** False if the tetrahedron is flat. */
  private invertEdges(first: number, second: number, third: number, last: number): boolean {
    const { table, edges, inverse } = this;
    for (let axis = 0; axis < 3; axis++) {
      edges[axis] = table[second + axis]! - table[first + axis]!;
      edges[3 + axis] = table[third + axis]! - table[second + axis]!;
      edges[6 + axis] = table[last + axis]! - table[third + axis]!;
    }
    for (let row = 0; row < 9; row += 3) {
      const [a, b] = [(row + 3) % 9, (row + 6) % 9];
      for (let axis = 0; axis < 3; axis++) {
        const [next, other] = [(axis + 1) % 3, (axis + 2) % 3];
        inverse[row + axis] = edges[a + next]! * edges[b + other]! - edges[a + other]! * edges[b + next]!;
      }
    }
    const volume = edges[0]! * inverse[0]! + edges[1]! * inverse[1]! + edges[2]! * inverse[2]!;
    for (let index = 0; index < 9; index++) inverse[index]! /= volume;
    return Math.abs(volume) > 1e-20;
  }

  private fill(cell: Triple, first: number, walk: Triple): void {
    const { table, values, inverse, box, guesses } = this;
    for (let blue = box[2]!; blue < box[5]!; blue++) {
      for (let green = box[1]!; green < box[4]!; green++) {
        const [g, b] = [values[green]! - table[first + 1]!, values[blue]! - table[first + 2]!];
        for (let red = box[0]!; red < box[3]!; red++) {
          const at = 3 * (red + GUESSES * (green + GUESSES * blue));
          if (!Number.isNaN(guesses[at])) continue;
          const r = values[red]! - table[first]!;
          const most = inverse[0]! * r + inverse[1]! * g + inverse[2]! * b;
          const middle = inverse[3]! * r + inverse[4]! * g + inverse[5]! * b;
          const least = inverse[6]! * r + inverse[7]! * g + inverse[8]! * b;
          if (Math.max(most - 1, middle - most, least - middle, -least) > TOLERANCE) continue;
          guesses[at + walk[0]] = cell[walk[0]]! + most;
          guesses[at + walk[1]] = cell[walk[1]]! + middle;
          guesses[at + walk[2]] = cell[walk[2]]! + least;
        }
      }
    }
  }
}

/** Gives each guess that no tetrahedron covers that of the nearest which one does. */
function fillGaps(guesses: Float32Array): Float32Array {
  const queue: number[] = [];
  for (let index = 0; index < GUESSES ** 3; index++) if (!Number.isNaN(guesses[3 * index])) queue.push(index);
  if (queue.length === GUESSES ** 3) return guesses;
  for (const index of queue) {
    for (const stride of [1, GUESSES, GUESSES ** 2]) {
      const place = Math.floor(index / stride) % GUESSES;
      for (const next of [place > 0 ? index - stride : index, place < GUESSES - 1 ? index + stride : index]) {
        if (!Number.isNaN(guesses[3 * next])) continue;
        guesses.copyWithin(3 * next, 3 * index, 3 * index + 3);
        queue.push(next);
      }
    }
  }
  return guesses;
}

/** For colours from 0 to 1, the place in the lattice that gives each. All are NaN if the table is flat everywhere. */
export function guessesFor(lattice: Lattice): Float32Array {
  const drawer = new GuessDrawer(lattice);
  const [reds, greens, blues] = lattice.sizes;
  // The table's own cells come before the border, which may fold back over them.
  for (const border of [false, true]) {
    for (let blue = 0; blue < blues - 1; blue++) {
      for (let green = 0; green < greens - 1; green++) {
        for (let red = 0; red < reds - 1; red++) {
          const isBorder = red % (reds - 2) === 0 || green % (greens - 2) === 0 || blue % (blues - 2) === 0;
          if (isBorder === border) drawer.drawCell(red, green, blue);
        }
      }
    }
  }
  return fillGaps(drawer.guesses);
}
