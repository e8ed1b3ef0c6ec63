// The layers `forward` and `backward`, and the flows that they hold.
import type { FrameContext, Image, ImageInfo, InputImage, PixelFunction } from "bipack/sdk";
import type { VectorBlurOptions } from "../filter/vector-blur/blur-by-vectors.ts";
import { imageOf, isNumber } from "../shared/images.ts";
import { estimateFlow, type Quality, type Shot, scaleFlow } from "./estimate.ts";

/** To the next frame, or to the one before. */
export type Way = 1 | -1;
export const WAYS: readonly Way[] = [-1, 1];

export const layerFor = (way: Way): string => (way === 1 ? "forward" : "backward");

export const hasLayer = ({ channels }: Image, way: Way): boolean =>
  ["u", "v"].every((part) => channels.includes(`${layerFor(way)}.${part}`));

const readLayer: PixelFunction<string, "picture"> = ({ picture }, layer) => {
  const [u, v] = [picture.channel(`${layer}.u`), picture.channel(`${layer}.v`)];
  const isSound = isNumber(u).and(isNumber(v));
  return { r: isSound.select(u, 0), g: isSound.select(v, 0) };
};

export const flowInLayer = (picture: Image, way: Way): Image => imageOf({ picture }, readLayer, layerFor(way));

export function withLayer(picture: Image, way: Way, flow: Image): Image {
  const [layer, cut] = [layerFor(way), flow.with({ box: picture.box })];
  return picture.shuffle({ [`${layer}.u`]: [cut, "R"], [`${layer}.v`]: [cut, "G"] });
}

/** The ports of an op that finds vectors. */
export interface Footage {
  readonly picture: InputImage;
  readonly matte?: InputImage | undefined;
  readonly quality: Quality;
}

const shotAt = ({ picture, matte }: Footage, frame: number): Shot => ({
  picture: picture.at(frame),
  matte: matte?.at(frame),
});

export const findFlow = (footage: Footage, frame: number, way: Way): Image =>
  estimateFlow(shotAt(footage, frame), shotAt(footage, frame + way), footage.quality);

/** The frame's own layer if it has one, and else what is found. */
export function flowFrom(footage: Footage, frame: number, way: Way): Image {
  const picture = footage.picture.at(frame);
  return hasLayer(picture, way) ? flowInLayer(picture, way) : findFlow(footage, frame, way);
}

/** The ways that do not step off an end of the footage. */
function waysOn(frame: number, range: ImageInfo["range"] | undefined): Way[] {
  const isInside = (time: number): boolean => !range || (time >= range[0] && time <= range[1]);
  return WAYS.filter((way) => isInside(frame + way) || !isInside(frame));
}

/** The `frames` hook of an op that calls `withFoundLayers`. */
export async function framesAround({
  frame,
  rangesOf,
}: Pick<FrameContext<never>, "frame" | "rangesOf">): Promise<Record<"in" | "matte", number[]>> {
  const [range] = await rangesOf("in");
  const frames = [frame, ...waysOn(frame, range).map((way) => frame + way)];
  return { in: frames, matte: frames };
}

/** The frame with both layers. At an end of the footage, the motion is taken to go on as it was. */
export function withFoundLayers(footage: Footage, frame: number): Image {
  const picture = footage.picture.at(frame);
  const flows = new Map(waysOn(frame, picture.range).map((way) => [way, findFlow(footage, frame, way)]));
  const flowOf = (way: Way): Image => {
    const opposite = flows.get(-way as Way);
    return flows.get(way) ?? (opposite ? scaleFlow(opposite, -1) : picture.shuffle({ R: 0, G: 0 }));
  };
  return withLayer(withLayer(picture, 1, flowOf(1)), -1, flowOf(-1));
}

/** What puts one streak in front of another, if the picture has it. */
export const depthOf = ({ channels }: Image): VectorBlurOptions["depth"] =>
  channels.includes("Z") ? { channel: "Z", math: "depth" } : undefined;
