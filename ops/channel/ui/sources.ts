// The menus of what a Shuffle's outputs can take.
import { channels } from "bipack/sdk";
import { inputOf, type MenuItem, nodeInfo } from "bipack/ui";

/** A channel's name, or a number. Undefined leaves the output out of the map. */
export type Source = string | number | undefined;

interface Offer {
  /** How the map spells a channel of this port. */
  readonly prefix: string;
  readonly names: readonly string[];
}

function offerAt(node: string, port: string, prefix: string): Offer {
  const source = inputOf(node, port);
  const image = source === undefined ? undefined : nodeInfo(source).image;
  return { prefix, names: channels.sort(new Set([...channels.RGBA, ...(image?.channels ?? [])])) };
}

/** Input A is worth offering only when it is plugged in. */
const offersOf = (node: string): Offer[] =>
  inputOf(node, "A") === undefined ? [offerAt(node, "in", "")] : [offerAt(node, "in", ""), offerAt(node, "A", "A:")];

const inLayer = ({ prefix, names }: Offer, layer: string): string[] =>
  names.filter((name) => channels.layerOf(name) === layer).map((name) => prefix + name);

export function sourceItems(node: string, current: unknown, choose: (source: Source) => void): MenuItem[] {
  const item = (source: string | number, title: string = String(source)): MenuItem => ({
    title,
    checked: current === source,
    run: () => choose(source),
  });
  const [main, second] = offersOf(node).map((offer) => {
    const itemsIn = (layer: string): MenuItem[] => inLayer(offer, layer).map((name) => item(name));
    return [...itemsIn(""), ...channels.layers(offer.names).map((title) => ({ title, items: itemsIn(title) }))];
  });
  return [
    ...main!,
    ...(second ? [{ title: "Input A", items: second }] : []),
    "separator",
    item(0, "0 (black)"),
    item(1, "1 (white)"),
  ];
}

/** Each item fills R, G, B and A from one layer. */
export function layerItems(node: string, change: (sources: Readonly<Record<string, Source>>) => void): MenuItem[] {
  return offersOf(node).flatMap((offer) =>
    ["", ...channels.layers(offer.names)].map((layer): MenuItem => {
      const found = inLayer(offer, layer);
      // A layer of one channel, such as depth, is shown as grey.
      const spread = found.length === 1 ? [...found, ...found, ...found] : found;
      const sources = channels.RGBA.map((output, at) => [output, spread[at] === output ? undefined : spread[at]]);
      return { title: offer.prefix + (layer || "rgba"), run: () => change(Object.fromEntries(sources)) };
    }),
  );
}
