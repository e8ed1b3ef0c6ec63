// Joins what several layers say of each prim, by USD's order of strength: the layers themselves, then inherited classes,
// variants, references, payloads, and what is specialised.
import { damaged, Unreadable } from "../../source.ts";
import { requireAtMost } from "../limits.ts";
import type { Link, LinkKind, PrimSpec } from "./layer.ts";

export interface Layer {
  readonly path: string;
  readonly root: PrimSpec;
}

/** Opens the layer that a link in `from` names. */
export type OpenLayer = (from: Layer, file: string) => Layer;

type Timing = Pick<Link, "offset" | "scale">;

/** One layer's say on a prim. Its times are `offset + scale * t` on the stage. */
export interface Opinion extends Timing {
  readonly spec: PrimSpec;
  readonly layer: Layer;
}

/** A prim as one stack of layers has it. */
export interface Site {
  /** The roots of the layers, where links within the file are looked up. */
  readonly stack: readonly Opinion[];
  readonly opinions: readonly Opinion[];
}

export const codesPerSecond = ({ metadata }: PrimSpec): number =>
  Number(metadata.get("timeCodesPerSecond") ?? metadata.get("framesPerSecond") ?? 24);

function timingThrough(from: Opinion, link: Link, to: Layer): Timing {
  const scale = (from.scale * link.scale * codesPerSecond(from.layer.root)) / codesPerSecond(to.root);
  if (!(scale > 0 && scale < Infinity)) throw damaged(`a link in ${from.layer.path} does not run forward in time`);
  return { offset: from.offset + from.scale * link.offset, scale };
}

/** The links that are left once each layer has edited the list, from the weakest layer up. */
function linksOf(opinions: readonly Opinion[], kind: LinkKind): { link: Link; from: Opinion }[] {
  let list: { link: Link; from: Opinion }[] = [];
  for (const from of opinions.toReversed()) {
    const { explicit, prepend = [], add = [], append = [], delete: deleted = [] } = from.spec.links[kind] ?? {};
    const named = [...prepend, ...add, ...append, ...deleted];
    const kept = list.filter(({ link }) => !named.some(({ file, prim }) => file === link.file && prim === link.prim));
    const own = (links: readonly Link[]): typeof list => links.map((link) => ({ link, from }));
    list = explicit ? own(explicit) : [...own(prepend), ...kept, ...own([...add, ...append])];
  }
  return list;
}

const narrowed = ({ stack, opinions }: Site, pick: (spec: PrimSpec) => PrimSpec | undefined): Site => ({
  stack,
  opinions: opinions.flatMap((opinion) => (pick(opinion.spec) ? [{ ...opinion, spec: pick(opinion.spec)! }] : [])),
});

export class Composer {
  private steps = 0;

  constructor(private readonly open: OpenLayer) {}

  rootOf(layer: Layer): Site[] {
    const stack = this.stackOf(layer, { offset: 0, scale: 1 }, 0);
    return [{ stack, opinions: stack }];
  }

  childOf(parent: readonly Site[], name: string, depth: number): Site[] {
    const sites = parent.map((site) => narrowed(site, ({ children }) => children.get(name)));
    const chosen = new Map<string, string>();
    return sites.flatMap((site) => this.expand(site, chosen, depth));
  }

  /** Links can lead in a circle, or to the same things over and over. */
  private step(depth: number): void {
    requireAtMost("levels", depth);
    requireAtMost("objects", ++this.steps / 10);
  }

  private stackOf(layer: Layer, timing: Timing, depth: number): Opinion[] {
    this.step(depth);
    if (layer.root.metadata.has("relocates") || layer.root.metadata.has("layerRelocates"))
      throw new Unreadable("it moves prims with relocates, which cannot be read: flatten it with usdcat");
    const own = { ...timing, layer, spec: layer.root };
    const below = (layer.root.links.subLayers?.explicit ?? []).flatMap((link) => {
      const sublayer = this.open(layer, link.file);
      return this.stackOf(sublayer, timingThrough(own, link, sublayer), depth + 1);
    });
    return [own, ...below];
  }

  /** A site and all that it leads to, the strongest first. `chosen` gathers the variants as it goes. */
  private expand(site: Site, chosen: Map<string, string>, depth: number): Site[] {
    if (site.opinions.length === 0) return [];
    this.step(depth);
    for (const [set, variant] of site.opinions.flatMap(({ spec }) => [...spec.chosen]))
      if (!chosen.has(set)) chosen.set(set, variant);
    const follow = (kind: LinkKind): Site[] =>
      linksOf(site.opinions, kind).flatMap(({ link, from }) => {
        const found = this.target(site, link, from, chosen, depth + 1);
        if (found.length === 0 && (kind === "references" || kind === "payload"))
          throw new Unreadable(
            `it links to ${link.prim || "the default prim"} of ${link.file || "itself"}, which is not there`,
          );
        return found;
      });
    const entered = new Set<string>();
    const enterVariants = (): Site[] =>
      [...chosen].flatMap(([set, variant]) => {
        if (entered.has(set)) return [];
        entered.add(set);
        return this.expand(
          narrowed(site, ({ variants }) => variants.get(`{${set}=${variant}}`)),
          chosen,
          depth + 1,
        );
      });
    const stronger = [site, ...follow("inherits"), ...enterVariants()];
    const weaker = [...follow("references"), ...follow("payload"), ...follow("specializes")];
    // A weaker layer may choose among the variants of a stronger one.
    return [...stronger, ...enterVariants(), ...weaker];
  }

  private target(site: Site, link: Link, from: Opinion, chosen: Map<string, string>, depth: number): Site[] {
    const layer = link.file === "" ? undefined : this.open(from.layer, link.file);
    const stack = layer
      ? this.stackOf(layer, timingThrough(from, link, layer), depth)
      : site.stack.map((root) => ({
          ...root,
          offset: root.offset + from.scale * link.offset,
          scale: root.scale * link.scale,
        }));
    const path = link.prim || String(stack[0]!.spec.metadata.get("defaultPrim") ?? "");
    const names = path.split("/").filter((name) => name !== "");
    const last = names.pop() ?? "";
    const parent = names.reduce<Site[]>(
      (sites, name) => this.childOf(sites, name, depth),
      [{ stack, opinions: stack }],
    );
    return parent.flatMap((each) =>
      this.expand(
        narrowed(each, ({ children }) => children.get(last)),
        chosen,
        depth,
      ),
    );
  }
}
