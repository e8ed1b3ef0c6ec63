// Finds where the pixels of a node land in a picture further down, so that its handles can be drawn there.
import { own } from "../../../comp/document/document.ts";
import { upstreamOf } from "../../../comp/document/graph.ts";
import { portsOf } from "../../../comp/edits/wiring.ts";
import { warningAt } from "../../../comp/problems/place.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import { matrices } from "../../../sdk/imaging/matrix.ts";
import type { Landing } from "../../api.ts";
import { messageOf } from "../../bundles/bundle.ts";
import type { Described, Describing } from "../../describe/described.ts";
import { moveOf } from "../../describe/node-move.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";

/** A way up from the viewed node, as a list that starts at its upper end. */
interface Route {
  readonly node: Described;
  /** The rest of the way, and whether `node` is at the main input of the next. */
  readonly below?: { readonly route: Route; readonly isMain: boolean };
}

/** `from`, and the nodes between it and `viewed`. */
function nodesFrom({ comp }: LoadedComp, from: string, viewed: string): Set<string> {
  const found = new Set([from]);
  for (const name of upstreamOf(comp, [viewed])) {
    if (Object.values(comp.nodes[name]!.inputs ?? {}).some((source) => found.has(source))) found.add(name);
  }
  return found;
}

/** The steps up through the image wires that come from `sources`. The main port's come first, and the mask's last. */
function stepsUp(loaded: LoadedComp, route: Route, sources: ReadonlySet<string>): Route[] {
  const { name, frame, upstream } = route.node;
  const [stored, { description }] = [loaded.comp.nodes[name]!, loaded.opOf(name)];
  const found: [port: string, node: Described][] = [];
  for (const [key, node] of upstream) {
    const port = key.slice(0, key.indexOf(" "));
    const isImage = own(description.inputs, port)?.kind !== "data";
    if (isImage && sources.has(own(stored.inputs, port) ?? "")) found.push([port, node]);
  }
  if (found.length > 1) {
    const ports = portsOf(stored, description);
    // Of several frames at one port, the nearest counts.
    const distance = (node: Described): number => Math.abs(node.frame - frame);
    found.sort(
      (a, b) => ports.indexOf(a[0]) - ports.indexOf(b[0]) || distance(a[1]) - distance(b[1]) || a[1].frame - b[1].frame,
    );
  }
  return found.map(([port, node]) => ({ node, below: { route, isMain: port === description.mainInput } }));
}

async function routeUpTo(describer: Describing, from: string, viewed: Described): Promise<Route | undefined> {
  const { loaded } = describer.context;
  const between = nodesFrom(loaded, from, viewed.name);
  const seen = new Set<Described>();
  const pending: Route[] = [{ node: viewed }];
  for (let route = pending.pop(); route; route = pending.pop()) {
    const { node } = route;
    if (node.name === from) return route;
    if (seen.has(node)) continue;
    seen.add(node);
    if (between.has(node.name)) pending.push(...stepsUp(loaded, route, between).reverse());
    // A node that only passes its input on, such as a tracker, has the description of a node above it.
    else if ((await describer.describe(from, node.frame).catch(() => undefined))?.name === node.name) return route;
  }
  return undefined;
}

async function landingAlong(describer: Describing, route: Route): Promise<Landing> {
  let matrix = matrices.identity;
  let fault: Problem | undefined;
  for (let step = route; step.below; step = step.below.route) {
    if (!step.below.isMain) continue;
    const { node } = step.below.route;
    try {
      const move = await moveOf(describer, node, step.node);
      if (move !== matrices.identity) matrix = matrices.chain(matrix, move);
    } catch (error) {
      // The picture is sound, so it is shown all the same.
      describer.context.cancellation.checkCancelled();
      fault = warningAt({ node: node.name }, `handles cannot follow it: ${messageOf(error)}`);
    }
  }
  return { matrix, frame: route.node.frame, fault };
}

/** Of several ways down, that through the main inputs counts. A node that has no way down is left out. */
export async function landingsIn(
  describer: Describing,
  viewed: Described,
  nodes: readonly string[],
): Promise<Record<string, Landing>> {
  const landings: [string, Landing][] = [];
  for (const name of nodes.filter((each) => own(describer.context.loaded.comp.nodes, each))) {
    const route = await routeUpTo(describer, name, viewed);
    if (route) landings.push([name, await landingAlong(describer, route)]);
  }
  return Object.fromEntries(landings);
}
