import { flatten } from "../groups/flatten.ts";
import { type Comp, own } from "./document.ts";
import { findCycles, walk } from "./walk.ts";

export function sourcesOf(comp: Comp, name: string): string[] {
  return Object.values(own(comp.nodes, name)?.inputs ?? {}).filter((source) => Object.hasOwn(comp.nodes, source));
}

/**
 * These nodes and all that are wired above them, sources first. Names of no node are left out. `alsoAbove` gives what a
 * node rests on by no wire.
 */
export function upstreamOf(
  stored: Comp,
  names: Iterable<string>,
  alsoAbove: (name: string) => Iterable<string> = () => [],
): string[] {
  const comp = flatten(stored);
  const order: string[] = [];
  const starts = [...names].filter((name) => Object.hasOwn(comp.nodes, name));
  walk(starts, { next: (name) => [...sourcesOf(comp, name), ...alsoAbove(name)], leave: (name) => order.push(name) });
  return order;
}

/** Cycles of wires, each in the direction that the image flows. */
export function wireCycles(comp: Comp): string[][] {
  return findCycles(Object.keys(comp.nodes), (name) => sourcesOf(comp, name)).map(([first, ...rest]) => [
    first!,
    ...rest.reverse(),
  ]);
}
