import { channels, type ImageInfo } from "bipack/sdk";

type Channels = Pick<ImageInfo, "channels" | "roles">;

/** Whether a channel holds a measurement, such as depth or an id, and neither light nor coverage. */
export function holdsData({ roles }: Channels, channel: string): boolean {
  const role = roles[channel];
  return role !== undefined && role !== "colour" && role !== "matte";
}

/** Whatever has been shuffled into R, G and B is there to be looked at, and is shown as a picture. */
export const showsAsData = (image: Channels, channel: string): boolean =>
  !channels.RGBA.includes(channel) && holdsData(image, channel);

export const channelIn = (layer: string, part: string): string => (layer === "" ? part : `${layer}.${part}`);

export const hasColour = (names: readonly string[], layer: string): boolean =>
  ["R", "G", "B"].some((part) => names.includes(channelIn(layer, part)));

/** The layers among `names` that hold light, with "" for the bare channels. */
export function colourLayers(image: Channels, names = image.channels): string[] {
  const light = names.filter((name) => !showsAsData(image, name));
  return ["", ...channels.layers(light)].filter((layer) => hasColour(light, layer));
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

/** A file's data is never converted, even where it lies in R, G and B. */
export const lightAndMattes = (image: Channels): string[] => image.channels.filter((name) => !holdsData(image, name));
