import { channels, type Image } from "bipack/sdk";
import { asPicture, showsAsData } from "../../colour/layers.ts";

export interface LayerPicture {
  /** It has R, G, B and A, and nothing else. */
  readonly image: Image;
  /** It holds measurements, and not light. */
  readonly isData: boolean;
}

function sourcesOf(names: readonly string[], layer: string): readonly (string | undefined)[] {
  if (layer === "") return channels.RGBA;
  const isLoneChannel = names.includes(layer) && !channels.layers(names).includes(layer);
  const [red, green, blue, alpha = "A"] = isLoneChannel ? [layer, layer, layer] : asPicture(names, layer);
  return [red, green, blue, alpha];
}

/** `layer` is a layer, a bare channel such as `Z`, or "" for RGBA. One without alpha borrows the image's. */
export function layerPicture(input: Image, layer: string): LayerPicture {
  const sources = sourcesOf(input.channels, layer);
  const dropped = input.channels.map((name) => [name, null]);
  const kept = sources.map((from, index) => [channels.RGBA[index], from === undefined ? 0 : [input, from]]);
  return {
    image: input.shuffle(Object.fromEntries([...dropped, ...kept])),
    isData: sources.slice(0, 3).some((name) => name !== undefined && showsAsData(input, name)),
  };
}
