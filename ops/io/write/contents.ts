import { type ChannelSource, channels, IMAGE_LIMITS, type Image, OpError } from "bipack/sdk";
import { asPicture, colourLayers, hasColour, isDataChannel } from "../../../formats/colour/layers.ts";
import type { OutputType } from "../../../formats/file-types.ts";
import type { WriteKnobs } from "./knobs.ts";

/** What goes into the file. */
export interface Contents {
  /** The channels that are not written are gone from it. */
  readonly image: Image;
  /** The channels, in the file's order. */
  readonly names: readonly string[];
  /** The picture is a matte or a data layer, whose values must be stored as they are. */
  readonly isData: boolean;
}

/** `sources` pairs each channel of the file with the image's channel that fills it. */
function gather(image: Image, sources: readonly (readonly [string, string | undefined])[], isData: boolean): Contents {
  const dropped = image.channels.map((name): [string, ChannelSource] => [name, null]);
  const kept = sources.map(([name, from]): [string, ChannelSource] => [name, from === undefined ? 0 : [image, from]]);
  return {
    image: image.shuffle(Object.fromEntries([...dropped, ...kept])),
    names: sources.map(([name]) => name),
    isData,
  };
}

/** All three colours are filled, so that a change of primaries leaves it grey. The file takes one of them, if it can. */
function grey(image: Image, from: string | undefined, isData: boolean, type: OutputType): Contents {
  return {
    ...gather(
      image,
      [..."RGB"].map((name) => [name, from]),
      isData,
    ),
    names: type.needsRgb ? [..."RGB"] : ["G"],
  };
}

/** The bare channels if there is a picture in them, else the first layer of light, else the first of any kind. */
function pictureLayer(chosen: readonly string[]): string {
  if (hasColour(chosen, "")) return "";
  return colourLayers(chosen)[0] ?? (chosen.includes("A") ? "" : channels.layerOf(chosen[0]!));
}

function onePicture(image: Image, chosen: readonly string[], type: OutputType): Contents {
  const layer = pictureLayer(chosen);
  const isBareImage = layer === "" && channels.RGBA.some((name) => chosen.includes(name));
  const candidates = isBareImage ? chosen.filter((name) => channels.RGBA.includes(name)) : chosen;
  const [red, green, blue, ownAlpha] = asPicture(candidates, layer);
  const alpha = ownAlpha ?? chosen.find((name) => name === "A");
  const colours = [...new Set([red, green, blue])].filter((name) => name !== undefined);
  if (type.lossy && colours.some(isDataChannel)) {
    throw new OpError(`"${layer || colours[0]}" holds data, which ${type.encoder.name} would damage. Use OpenEXR`);
  }

  const keepsAlpha = alpha !== undefined && type.alpha !== "none";
  const isData = colours.length === 0 || colours.some(isDataChannel);
  if (colours.length === 0) return grey(image, alpha, isData, type);
  if (colours.length === 1 && !keepsAlpha) return grey(image, colours[0], isData, type);
  const sources = keepsAlpha ? [red, green, blue, alpha] : [red, green, blue];
  return gather(
    image,
    sources.map((from, index) => [channels.RGBA[index]!, from]),
    isData,
  );
}

const isAll = (selection: WriteKnobs["channels"]): boolean => String(selection).toLowerCase() === "all";

/** As many of the chosen channels as the type can hold. */
export function contentsOf(image: Image, selection: WriteKnobs["channels"], type: OutputType): Contents {
  const chosen = channels.select(selection, image.channels.length > 0 ? image.channels : channels.RGBA);
  if (chosen.length === 0) throw new OpError('the knob "channels" chooses nothing to write');
  if (!type.layered)
    return onePicture(image, chosen, type.defaultsToRgb && isAll(selection) ? { ...type, alpha: "none" } : type);
  if (chosen.length > IMAGE_LIMITS.channels) {
    throw new OpError(`there are ${chosen.length} channels to write, and the limit is ${IMAGE_LIMITS.channels}`);
  }
  return gather(
    image,
    channels.sort(chosen).map((name) => [name, name]),
    false,
  );
}
