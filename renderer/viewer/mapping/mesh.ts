// Reads a warp's mesh both ways. The mesh says where each place of the result comes from, so the other way is a search.
import type { XY } from "../../../sdk/knobs.ts";
import type { Mesh } from "../../../server/viewer-protocol.ts";

const MOST_STEPS = 12;
/** In pixels. */
const CLOSE_ENOUGH = 0.01;
/** A search starts from the best of about this many cells, and looks at them all only if it fails. */
const FIRST_GUESSES = 150;

/** A square between four places of the mesh, all of which have a source. */
interface Cell {
  readonly column: number;
  readonly row: number;
  /** The sources at its bottom left, bottom right, top left and top right. */
  readonly corners: readonly [XY, XY, XY, XY];
}

const squaredDistance = (a: XY, b: XY): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
const blend = (a: XY, b: XY, share: number): XY => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];

function least(cells: readonly Cell[], measure: (cell: Cell) => number): Cell | undefined {
  let [best, lowest]: [Cell | undefined, number] = [undefined, Infinity];
  for (const cell of cells) {
    const value = measure(cell);
    if (value < lowest) [best, lowest] = [cell, value];
  }
  return best;
}

/** Both ways give a place for every place: beyond the mesh and in its holes, the nearest cell is carried on. */
export class MeshWarp {
  private readonly rows: number;
  private readonly grid: readonly (Cell | undefined)[];
  private readonly cells: readonly Cell[];
  private readonly guesses: readonly Cell[];
  /** The nearest cell to each hole that has been asked for, by its index in `grid`. */
  private readonly standIns = new Map<number, Cell | undefined>();

  constructor(private readonly mesh: Mesh) {
    const { columns, sources } = mesh;
    this.rows = sources.length / 2 / columns;
    this.grid = Array.from({ length: columns * (this.rows - 1) }, (_, at): Cell | undefined => {
      const corners = [at, at + 1, at + columns, at + columns + 1].map((place) =>
        sources.slice(2 * place, 2 * place + 2),
      );
      const isWhole = at % columns < columns - 1 && corners.every((corner) => !corner.includes(null));
      return isWhole
        ? { column: at % columns, row: Math.floor(at / columns), corners: corners as unknown as Cell["corners"] }
        : undefined;
    });
    this.cells = this.grid.filter((cell) => cell !== undefined);
    const stride = Math.ceil(Math.sqrt(this.cells.length / FIRST_GUESSES));
    this.guesses = this.cells.filter(({ column, row }) => column % stride === 0 && row % stride === 0);
  }

  /** Whether the warp takes any pixel at this place of its result. */
  covers(place: XY): boolean {
    return this.grid[this.indexAt(this.inCells(place))] !== undefined;
  }

  toInput(place: XY): XY {
    const [u, v] = this.inCells(place);
    const cell = this.nearestCell(this.indexAt([u, v]));
    if (!cell) return place;
    const [a, b, c, d] = cell.corners;
    return blend(blend(a, b, u - cell.column), blend(c, d, u - cell.column), v - cell.row);
  }

  /** For a pixel that the warp leaves out, it gives the place that comes nearest to showing it. */
  toResult(source: XY): XY {
    const quick = this.search(source, this.guesses);
    if (quick.miss < CLOSE_ENOUGH) return quick.place;
    const thorough = this.search(source, this.cells);
    return thorough.miss < quick.miss ? thorough.place : quick.place;
  }

  private inCells([x, y]: XY): XY {
    const { origin, spacing } = this.mesh;
    return [(x - origin[0]) / spacing, (y - origin[1]) / spacing];
  }

  private indexAt([u, v]: XY): number {
    const { columns } = this.mesh;
    const within = (value: number, places: number): number => Math.min(places - 2, Math.max(0, Math.floor(value)));
    return within(v, this.rows) * columns + within(u, columns);
  }

  private nearestCell(index: number): Cell | undefined {
    const cell = this.grid[index] ?? this.standIns.get(index);
    if (cell) return cell;
    const hole: XY = [index % this.mesh.columns, Math.floor(index / this.mesh.columns)];
    const nearest = least(this.cells, ({ column, row }) => squaredDistance([column, row], hole));
    return this.standIns.set(index, nearest).get(index);
  }

  /** Newton's method, from the likeliest of `starts`. */
  private search(source: XY, starts: readonly Cell[]): { readonly place: XY; readonly miss: number } {
    const { origin, spacing } = this.mesh;
    const start = least(starts, ({ corners }) => squaredDistance(corners[0], source));
    let best = { place: source, miss: Infinity };
    if (!start) return best;
    let [x, y] = [origin[0] + (start.column + 0.5) * spacing, origin[1] + (start.row + 0.5) * spacing];
    const nudge = spacing / 64;
    for (let step = 0; step < MOST_STEPS && best.miss >= CLOSE_ENOUGH && Number.isFinite(x + y); step++) {
      const [here, right, up] = [this.toInput([x, y]), this.toInput([x + nudge, y]), this.toInput([x, y + nudge])];
      const [errorX, errorY] = [source[0] - here[0], source[1] - here[1]];
      const miss = Math.hypot(errorX, errorY);
      if (miss < best.miss) best = { place: [x, y], miss };
      const [a, b, c, d] = [right[0] - here[0], up[0] - here[0], right[1] - here[1], up[1] - here[1]];
      const scale = nudge / (a * d - b * c);
      [x, y] = [x + (d * errorX - b * errorY) * scale, y + (a * errorY - c * errorX) * scale];
    }
    return best;
  }
}
