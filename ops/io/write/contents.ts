import { type ChannelSource, channels, IMAGE_LIMITS, type Image, OpError } from "bipack/sdk";
import { asPicture, colourLayers, hasColour, showsAsData } from "../../../colour/layers.ts";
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
  /** From each of the file's channels that holds a measurement to the layer that it came from. */
  readonly measurements: ReadonlyMap<string, string>;
  /** The chosen channels that the type has no room for. */
  readonly leftOut: readonly string[];
}

type Gathered = Omit<Contents, "leftOut"> & { readonly used: readonly (string | undefined)[] };

/** `sources` pairs each channel of the file with the image's channel that fills it. */
function gather(image: Image, sources: readonly (readonly [string, string | undefined])[], isData: boolean): Gathered {
  const dropped = image.channels.map((name): [string, ChannelSource] => [name, null]);
  const kept = sources.map(([name, from]): [string, ChannelSource] => [name, from === undefined ? 0 : [image, from]]);
  return {
    image: image.shuffle(Object.fromEntries([...dropped, ...kept])),
    names: sources.map(([name]) => name),
    isData,
    measurements: new Map(
      sources.flatMap(([name, from = ""]) =>
        showsAsData(image, from) || image.roles[from] === "id" ? [[name, channels.layerOf(from) || from]] : [],
      ),
    ),
    used: sources.map(([, from]) => from),
  };
}

/** All three colours are filled, so that a change of primaries leaves it grey. The file takes one of them, if it can. */
function grey(image: Image, from: string | undefined, isData: boolean, type: OutputType): Gathered {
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
function pictureLayer(image: Image, chosen: readonly string[]): string {
  if (hasColour(chosen, "")) return "";
  return colourLayers(image, chosen)[0] ?? (chosen.includes("A") ? "" : channels.layerOf(chosen[0]!));
}

function onePicture(image: Image, chosen: readonly string[], type: OutputType): Gathered {
  const layer = pictureLayer(image, chosen);
  const isBareImage = layer === "" && channels.RGBA.some((name) => chosen.includes(name));
  const candidates = isBareImage ? chosen.filter((name) => channels.RGBA.includes(name)) : chosen;
  const [red, green, blue, ownAlpha] = asPicture(candidates, layer);
  const alpha = ownAlpha ?? chosen.find((name) => name === "A");
  const colours = [...new Set([red, green, blue])].filter((name) => name !== undefined);
  // A lone channel of no known kind is most likely a matte.
  const isFragile = (name: string): boolean =>
    showsAsData(image, name) && (colours.length > 1 || image.roles[name] !== "data");
  if (type.lossy && colours.some(isFragile)) {
    throw new OpError(`"${layer || colours[0]}" holds data, which ${type.name} would damage. Use OpenEXR`);
  }

  const keepsAlpha = alpha !== undefined && type.alpha !== "none";
  const isData =
    colours.every((name) => image.roles[name] === "matte") || colours.some((name) => showsAsData(image, name));
  if (colours.length === 0) return grey(image, alpha, isData, type);
  if (colours.length === 1 && !keepsAlpha) return grey(image, colours[0], isData, type);
  const sources = keepsAlpha ? [red, green, blue, alpha] : [red, green, blue];
  return gather(
    image,
    sources.map((from, index) => [channels.RGBA[index]!, from]),
    isData,
  );
}

const AS_PICTURE = { R: "colour", G: "colour", B: "colour" } as const;

export const isAll = (selection: WriteKnobs["channels"]): boolean => String(selection).toLowerCase() === "all";

/** As many of the chosen channels as the type can hold. */
export function contentsOf(input: Image, selection: WriteKnobs["channels"], type: OutputType): Contents {
  const chosen = channels.select(selection, input.channels.length > 0 ? input.channels : channels.RGBA);
  if (chosen.length === 0) throw new OpError('the knob "channels" chooses nothing to write');
  const lacked = chosen.filter((name) => !input.channels.includes(name));
  const image = input.shuffle(Object.fromEntries(lacked.map((name) => [name, 0])));
  if (!type.layered) {
    const room: OutputType = type.defaultsToRgb && isAll(selection) ? { ...type, alpha: "none" } : type;
    const { used, ...contents } = onePicture(image, chosen, room);
    const leftOut = chosen.filter((name) => !used.includes(name) && !lacked.includes(name));
    return { ...contents, image: contents.image.with({ roles: contents.isData ? {} : AS_PICTURE }), leftOut };
  }
  if (chosen.length > IMAGE_LIMITS.channels) {
    throw new OpError(`there are ${chosen.length} channels to write, and the limit is ${IMAGE_LIMITS.channels}`);
  }
  const everyChannel = channels.sort(chosen).map((name) => [name, name] as const);
  return { ...gather(image, everyChannel, false), leftOut: [] };
}
