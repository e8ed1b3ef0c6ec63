import { type ChannelSource, channels, type Image, OpError } from "bipack/sdk";
import { asPicture, colourLayers, hasColour } from "../../../colour/layers.ts";

/** What renderers call the finished picture. */
const BEAUTY = /^(combined|beauty|rgba?|ci?|colou?r|finalimage|main|image)$/i;

/** "" stands for the bare channels. */
function findLayer(wanted: string, image: Image, path: string): string {
  const names = image.channels;
  const layers = channels.layers(names);
  if (layers.includes(wanted)) return wanted;
  if (wanted === "" || wanted.toLowerCase() === "auto") {
    if (hasColour(names, "")) return "";
    const candidates = colourLayers(image);
    const beauty = candidates.find((layer) => BEAUTY.test(channels.partOf(layer)));
    return beauty ?? (names.includes("A") ? undefined : candidates[0]) ?? "";
  }
  const inOtherCase = layers.find((layer) => layer.toLowerCase() === wanted.toLowerCase());
  if (inOtherCase) return inOtherCase;
  if (/^rgba?$/i.test(wanted) && hasColour(names, "")) return "";
  const offer = layers.length > 0 ? `Its layers are ${layers.join(", ")}` : "It has no layers";
  throw new OpError(`the knob "layer" names "${wanted}", which ${path} does not have. ${offer}`);
}

/** Copies a layer to R, G, B and A. A layer without alpha leaves the file's own in place. */
export function showLayer(image: Image, wanted: string, path: string): Image {
  const layer = findLayer(wanted.trim(), image, path);
  if (layer === "") return image;
  const [red, green, blue, alpha] = asPicture(image.channels, layer);
  const from = (name: string | undefined): ChannelSource => (name === undefined ? 0 : [image, name]);
  return image.shuffle({ R: from(red), G: from(green), B: from(blue), ...(alpha && { A: from(alpha) }) });
}

export function withSolidAlpha(image: Image): Image {
  return hasColour(image.channels, "") && !image.channels.includes("A") ? image.shuffle({ A: 1 }) : image;
}
