interface Visitor<T> {
  /** What an item leads to. Asked once for each item. */
  next(item: T): readonly T[];
  /** Called once all that the item leads to has been left, except along a cycle. */
  leave?(item: T): void;
  /** Called for cycles that share no item, which keeps their total length within the graph's. */
  cycle?(items: T[]): void;
}

interface Step<T> {
  readonly item: T;
  readonly next: readonly T[];
  taken: number;
  /** The deepest place on the path, up to this step, that is part of a reported cycle. */
  reported: number;
}

const LEFT = -1;

/** Depth first, with a stack of its own, since a comp may be one chain of 50,000 nodes. */
export function walk<T>(starts: Iterable<T>, visitor: Visitor<T>): void {
  const depths = new Map<T, number>();
  const path: Step<T>[] = [];
  const enter = (item: T): void => {
    depths.set(item, path.length);
    path.push({ item, next: visitor.next(item), taken: 0, reported: path.at(-1)?.reported ?? LEFT });
  };

  for (const start of starts) {
    if (!depths.has(start)) enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.taken === step.next.length) {
        path.pop();
        depths.set(step.item, LEFT);
        visitor.leave?.(step.item);
        continue;
      }
      const item = step.next[step.taken++]!;
      const depth = depths.get(item);
      if (depth === undefined) enter(item);
      else if (depth > step.reported && visitor.cycle) {
        for (let place = depth; place < path.length; place++) path[place]!.reported = place;
        visitor.cycle(path.slice(depth).map((member) => member.item));
      }
    }
  }
}

export function findCycles<T>(starts: Iterable<T>, next: (item: T) => readonly T[]): T[][] {
  const cycles: T[][] = [];
  walk(starts, { next, cycle: (items) => cycles.push(items) });
  return cycles;
}
