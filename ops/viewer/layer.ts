import { channels, type Image } from "bipack/sdk";
import { asPicture, showsAsData } from "../../colour/layers.ts";

export interface LayerPicture {
  /** It has R, G, B and A, and nothing else. */
  readonly image: Image;
  /** It holds measurements, and not light. */
  readonly isData: boolean;
  /** Its R and G are the x and y of a move across the picture. */
  readonly isVectors: boolean;
  /** The input's channels that became R, G, B and A, with null for none. A borrowed alpha is not listed. */
  readonly shown: readonly (string | null)[];
}

function sourcesOf(names: readonly string[], layer: string): readonly (string | undefined)[] {
  if (layer === "") return channels.RGBA;
  const isLoneChannel = names.includes(layer) && !channels.layers(names).includes(layer);
  const [red, green, blue, alpha] = isLoneChannel ? [layer, layer, layer] : asPicture(names, layer);
  return [red, green, blue, alpha];
}

/** All that can be shown: "" for RGBA, the other bare channels, and each layer with those of its channels that it hides. */
export function layerChoices(names: readonly string[]): string[] {
  const withHidden = (layer: string): string[] => {
    const shown = sourcesOf(names, layer);
    return [layer, ...names.filter((name) => channels.layerOf(name) === layer && !shown.includes(name))];
  };
  return [...new Set(["", ...channels.layers(names)].flatMap(withHidden))];
}

/** `layer` is a layer, one channel such as `Z` or `left.Z`, or "" for RGBA. One without alpha borrows the image's. */
export function layerPicture(input: Image, layer: string): LayerPicture {
  const own = sourcesOf(input.channels, layer);
  const sources = own.with(3, own[3] ?? "A");
  const dropped = input.channels.map((name) => [name, null]);
  const kept = sources.map((from, index) => [channels.RGBA[index], from === undefined ? 0 : [input, from]]);
  return {
    image: input.shuffle(Object.fromEntries([...dropped, ...kept])),
    shown: own.map((name) => name ?? null),
    isVectors: own[0] !== own[1] && own.slice(0, 2).every((name) => input.roles[name ?? ""] === "vector"),
    isData: sources.slice(0, 3).some((name) => name !== undefined && showsAsData(input, name)),
  };
}
