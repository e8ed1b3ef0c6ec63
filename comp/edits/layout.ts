import type { Catalog } from "../../sdk/catalog.ts";
import type { Comp } from "../document/document.ts";
import { walk } from "../document/walk.ts";
import { moveNodes, type Position } from "./nodes.ts";
import { COLUMN, extentOf, isAnnotation, positionOf, positionsOf, ROW } from "./positions.ts";
import { hasThumbnail } from "./thumbnails.ts";
import { MASK, sourcesOf } from "./wiring.ts";

type Sources = ReadonlyMap<string, readonly (readonly [port: string, source: string])[]>;

/** The number of nodes in the longest chain that ends at each node. */
function depthsOf(sources: Sources, consumersFirst: readonly string[]): Map<string, number> {
  const depths = new Map<string, number>();
  for (const name of consumersFirst.toReversed()) {
    depths.set(name, 1 + sources.get(name)!.reduce((most, [, source]) => Math.max(most, depths.get(source) ?? 0), 0));
  }
  return depths;
}

/** How many rows each node lies above the lowest that it feeds. The map lists a node before its sources. */
function heightsOf(sources: Sources, isTall: (name: string) => boolean): Map<string, number> {
  const order: string[] = [];
  const next = (name: string): string[] => sources.get(name)!.map(([, source]) => source);
  walk(sources.keys(), { next, leave: (name) => order.push(name) });
  const heights = new Map(order.reverse().map((name) => [name, 0]));
  for (const name of order) {
    // Many wires into one node need room to fan out, and a thumbnail takes up a row.
    const rise = 1 + Number(next(name).length > 3) + Number(isTall(name));
    for (const source of next(name)) heights.set(source, Math.max(heights.get(source)!, heights.get(name)! + rise));
  }
  return heights;
}

/** Keeps the order of `ends`, except that each is followed at once by those that share nodes with it. */
function withKin(ends: readonly string[], sources: Sources): string[] {
  const neighbours = new Map([...sources].map(([name, wires]) => [name, wires.map(([, source]) => source)]));
  for (const [name, wires] of sources) for (const [, source] of wires) neighbours.get(source)!.push(name);
  const families = new Map<string, number>();
  for (const [family, end] of ends.entries()) {
    if (!families.has(end))
      walk([end], { next: (name) => neighbours.get(name)!, leave: (name) => families.set(name, family) });
  }
  return ends.toSorted((a, b) => families.get(a)! - families.get(b)!);
}

/** Gives columns to the nodes of one tree. Nodes that an earlier tree has taken are passed over. */
class Tree {
  readonly columns = new Map<string, number>();
  /** By row, the leftmost and rightmost columns in use. */
  private readonly rows = new Map<number, readonly [number, number]>();

  constructor(
    private readonly comp: Comp,
    private readonly catalog: Catalog,
    private readonly sources: Sources,
    private readonly heights: ReadonlyMap<string, number>,
    private readonly taken: Set<string>,
  ) {}

  /** The highest branches are placed first, so that they lie nearest to their column and their wires do not cross. */
  grow(end: string): void {
    const branches: [start: string, beside: number, side: number][] = [[end, 0, 0]];
    for (let branch = branches.pop(); branch; branch = branches.pop()) {
      const [start, beside, side] = branch;
      const chain = this.takeChain(start);
      if (chain.length === 0) continue;
      const column = this.claimColumn(chain, beside, side);
      for (const name of chain) {
        this.columns.set(name, column);
        for (const [port, source] of this.sources.get(name)!.toReversed()) {
          branches.push([source, column, port === MASK || column > 0 ? 1 : -1]);
        }
      }
    }
  }

  private takeChain(start: string): string[] {
    const chain: string[] = [];
    let name: string | undefined = start;
    while (name !== undefined && !this.taken.has(name)) {
      this.taken.add(name);
      chain.push(name);
      name = this.sources.get(name)!.find(([port]) => port !== MASK)?.[1];
    }
    return chain;
  }

  private claimColumn(chain: readonly string[], beside: number, side: number): number {
    const [, lowest, , top] = extentOf(chain.map((name) => [0, this.heights.get(name)!]));
    // A thumbnail takes up the row above it.
    const highest = top + (hasThumbnail(this.catalog, this.comp.nodes[chain.at(-1)!]) ? 1 : 0);
    let column = beside + side;
    for (let row = lowest; row <= highest; row++) {
      const used = this.rows.get(row);
      if (used) column = side < 0 ? Math.min(column, used[0] - 1) : Math.max(column, used[1] + 1);
    }
    for (let row = lowest; row <= highest; row++) {
      const [left, right] = this.rows.get(row) ?? [column, column];
      this.rows.set(row, [Math.min(left, column), Math.max(right, column)]);
    }
    return column;
  }
}

/**
 * Lays nodes out as compositors do: a chain of main inputs is one straight column, with other inputs to its left and
 * masks to its right. Separate trees stand side by side, the deepest first.
 */
function arrange(comp: Comp, catalog: Catalog, names: readonly string[], [left, top]: Position): Comp {
  const chosen = new Set(names);
  const isTall = (name: string): boolean => hasThumbnail(catalog, comp.nodes[name]);
  const sources: Sources = new Map(
    names.map((name) => [name, sourcesOf(comp, catalog, name).filter(([, source]) => chosen.has(source))]),
  );
  const heights = heightsOf(sources, isTall);
  const [, , , tallest] = extentOf([...heights.values()].map((height) => [0, height]));
  const depths = depthsOf(sources, [...heights.keys()]);
  const ends = names.filter((name) => heights.get(name) === 0).sort((a, b) => depths.get(b)! - depths.get(a)!);
  const taken = new Set<string>();
  const positions: [string, Position][] = [];
  let nextColumn = 0;
  for (const end of [...withKin(ends, sources), ...heights.keys()]) {
    if (taken.has(end)) continue;
    const tree = new Tree(comp, catalog, sources, heights, taken);
    tree.grow(end);
    // A side branch, such as a second Write, hangs from the nodes that feed it.
    const members = [...tree.columns.keys()];
    const slack = members.flatMap((name) =>
      sources
        .get(name)!
        .filter(([, source]) => !tree.columns.has(source))
        .map(([, source]) => heights.get(source)! - heights.get(name)! - 1 - Number(isTall(name))),
    );
    const lift =
      slack.length > 0
        ? Math.max(
            0,
            slack.reduce((least, rows) => Math.min(least, rows)),
          )
        : 0;
    for (const name of members) heights.set(name, heights.get(name)! + lift);
    const [first, , last] = extentOf([...tree.columns.values()].map((column) => [column, 0]));
    for (const [name, column] of tree.columns) {
      positions.push([
        name,
        [left + (nextColumn + column - first) * COLUMN, top + (tallest - heights.get(name)!) * ROW],
      ]);
    }
    nextColumn += last - first + 1;
  }
  return moveNodes(comp, Object.fromEntries(positions));
}

/** Lays these nodes out afresh, from the top left corner that they have now. Backdrops and notes stay. */
export function layOutNodes(comp: Comp, catalog: Catalog, names: readonly string[]): Comp {
  const moved = names.filter((name) => Object.hasOwn(comp.nodes, name) && !isAnnotation(comp.nodes[name]));
  const [left, top] = extentOf(positionsOf(comp, moved));
  return arrange(comp, catalog, moved, [left, top]);
}

/** Gives a position to every node that lacks one, to the right of those that have one. */
export function completeLayout(comp: Comp, catalog: Catalog): Comp {
  const names = Object.keys(comp.nodes);
  const missing = names.filter((name) => !positionOf(comp, name));
  if (missing.length === 0) return comp;
  const [, top, right] = extentOf(positionsOf(comp, names));
  return arrange(comp, catalog, missing, missing.length === names.length ? [0, 0] : [right + COLUMN, top]);
}
