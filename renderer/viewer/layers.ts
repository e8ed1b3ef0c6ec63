import { channels } from "../../sdk/channels.ts";

/** What the viewer can show of an image: "" for RGBA, then other bare channels such as Z, then the layers. */
export function layersOf(names: readonly string[]): string[] {
  const lone = names.filter((name) => channels.layerOf(name) === "" && !channels.RGBA.includes(name));
  return [...new Set(["", ...lone, ...channels.layers(names)])];
}

export function channelsOf(names: readonly string[], layer: string): readonly string[] {
  if (layer === "") return channels.RGBA;
  const inLayer = names.filter((name) => channels.layerOf(name) === layer);
  return inLayer.length > 0 ? inLayer.slice(0, channels.RGBA.length) : [layer];
}
