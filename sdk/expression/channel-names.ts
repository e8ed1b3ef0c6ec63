import { channels } from "../channels.ts";

const PARTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ r: "R", g: "G", b: "B", a: "A", z: "Z", red: "R", green: "G", blue: "B", alpha: "A" }),
);

/** Nuke's layers for the channels that are bare here. */
const BARE_LAYERS: readonly string[] = ["rgb", "rgba", "depth"];

/**
 * The channel that a name in an expression means: `r`, `red`, `Z`, `diffuse.R`, `diffuse.red` or `rgba.alpha`.
 * R, G, B, A and Z may be missing, from the image or from a layer that it has.
 */
export function channelNamed(name: string, available: readonly string[]): string | undefined {
  if (available.includes(name)) return name;
  const [layer, written] = [channels.layerOf(name), channels.partOf(name).toLowerCase()];
  const part = PARTS.get(written);
  const inLayer = available.filter((channel) => channels.layerOf(channel) === layer);
  const partOf = (channel: string): string => channels.partOf(channel).toLowerCase();
  if (layer === "" && part) return part;
  const found = inLayer.find((channel) => partOf(channel) === written || PARTS.get(partOf(channel)) === (part ?? ""));
  if (found || !part) return found;
  if (inLayer.length > 0) return `${layer}.${part}`;
  return BARE_LAYERS.includes(layer) ? part : undefined;
}
