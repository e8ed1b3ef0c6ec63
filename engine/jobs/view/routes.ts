// Ways up through the image wires, from a node as it was described at one frame.

import { own } from "../../../comp/document/document.ts";
import { upstreamOf } from "../../../comp/document/graph.ts";
import { findPort } from "../../../comp/document/ports.ts";
import { portsOf } from "../../../comp/edits/wiring.ts";
import type { Described, Describing } from "../../describe/described.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";

/** A way up, as a list that starts at its upper end. */
export interface Route {
  readonly node: Described;
  /** The rest of the way, and the port of its first node that `node` is at. */
  readonly below?: { readonly route: Route; readonly port: string };
}

/** The steps up from a route's end, through the wires whose sources `admits`. The main port's come first, and the mask's last. */
export function stepsUp(loaded: LoadedComp, route: Route, admits = (_source: string): boolean => true): Route[] {
  const { name, frame, upstream } = route.node;
  if (upstream.length === 0) return [];
  const [stored, { description }] = [loaded.comp.nodes[name]!, loaded.opOf(name)];
  const found: [port: string, node: Described][] = [];
  for (const [key, node] of upstream) {
    const port = key.slice(0, key.indexOf(" "));
    const isImage = findPort(description, port)?.port.kind !== "data";
    if (isImage && admits(own(stored.inputs, port) ?? "")) found.push([port, node]);
  }
  if (found.length > 1) {
    const ports = portsOf(stored, description);
    // Of several frames at one port, the nearest counts.
    const distance = (node: Described): number => Math.abs(node.frame - frame);
    found.sort(
      (a, b) => ports.indexOf(a[0]) - ports.indexOf(b[0]) || distance(a[1]) - distance(b[1]) || a[1].frame - b[1].frame,
    );
  }
  return found.map(([port, node]) => ({ node, below: { route, port } }));
}

/** One route to each node that `next` leads to, depth first. Of several, it is the one through the main inputs. */
export function* routesFrom(start: Described, next: (route: Route) => Route[]): Generator<Route> {
  const seen = new Set<Described>();
  const pending: Route[] = [{ node: start }];
  for (let route = pending.pop(); route; route = pending.pop()) {
    if (seen.has(route.node)) continue;
    seen.add(route.node);
    yield route;
    pending.push(...next(route).reverse());
  }
}

/** `from`, and the nodes between it and `to`. */
function nodesBetween({ comp }: LoadedComp, from: string, to: string): Set<string> {
  const found = new Set([from]);
  for (const name of upstreamOf(comp, [to])) {
    if (Object.values(comp.nodes[name]!.inputs ?? {}).some((source) => found.has(source))) found.add(name);
  }
  return found;
}

/** The way by which the pixels of the node `from` reach `to`, if they do. */
export async function routeUpTo(describer: Describing, from: string, to: Described): Promise<Route | undefined> {
  const { loaded } = describer.context;
  const between = nodesBetween(loaded, from, to.name);
  const next = (route: Route): Route[] =>
    between.has(route.node.name) ? stepsUp(loaded, route, (source) => between.has(source)) : [];
  for (const route of routesFrom(to, next)) {
    const { name, frame } = route.node;
    if (name === from) return route;
    if (between.has(name) || !route.below) continue;
    // A node that only passes its input on, such as a tracker, has the description of a node above it.
    if ((await describer.describe(from, frame).catch(() => undefined))?.name === name) return route;
  }
  return undefined;
}
