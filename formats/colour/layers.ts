import { channels } from "bipack/sdk";

/** Words that renderers use for a layer of measurements, and not of light. */
const DATA_WORDS: ReadonlySet<string> = new Set(
  [
    "z depth zdepth pz mist",
    "n ng nw nworld normal normals",
    "p pw pworld pref position positions",
    "motion motionvector motionvectors mv vector vectors velocity forward backward disparity",
    "uv uvw st stmap",
    "id index",
  ].flatMap((line) => line.split(" ")),
);

export const isCryptomatte = (layer: string): boolean => /crypto/i.test(layer);

/** Whether a layer holds depth, normals, positions, motion, UVs or ids, which are never converted. */
export function isDataLayer(layer: string): boolean {
  // What comes before the last dot is a view or a render layer, which the artist named.
  const words = channels
    .partOf(layer)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/);
  return isCryptomatte(layer) || words.some((word) => DATA_WORDS.has(word));
}

export function isDataChannel(channel: string): boolean {
  const layer = channels.layerOf(channel);
  return isDataLayer(layer || channel) || channels.partOf(channel) === "Z";
}

export const channelIn = (layer: string, part: string): string => (layer === "" ? part : `${layer}.${part}`);

export const hasColour = (names: readonly string[], layer: string): boolean =>
  ["R", "G", "B"].some((part) => names.includes(channelIn(layer, part)));

/** The layers that hold light, with "" for the bare channels. */
export function colourLayers(names: readonly string[]): string[] {
  return ["", ...channels.layers(names)].filter((layer) => hasColour(names, layer) && !isDataLayer(layer));
}

const PART_ORDERS = ["RGB", "XYZ", "UVW"].map((order) => [...order]);

/** The channels of a layer that stand for R, G, B and A when it is shown as a picture. A lone channel is grey. */
export function asPicture(names: readonly string[], layer: string): (string | undefined)[] {
  const inLayer = names.filter((name) => channels.layerOf(name) === layer);
  const find = (part: string): string | undefined =>
    inLayer.find((name) => channels.partOf(name).toUpperCase() === part);
  const alpha = find("A");
  const others = inLayer.filter((name) => name !== alpha);
  if (others.length === 1 && !hasColour(names, layer)) return [others[0], others[0], others[0], alpha];
  const known = PART_ORDERS.map((order) => order.map(find)).find((found) => found.some(Boolean));
  const [red, green, blue] = known ?? others;
  return [red, green, blue, alpha];
}
