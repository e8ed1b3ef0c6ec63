// What a script reads of a node's image.
import { suggest } from "../comp/problems/nearest.ts";
import { compError } from "../comp/problems/place.ts";
import { count, list, quote } from "../comp/problems/wording.ts";
import type { Inspection, InspectOptions } from "../engine/api.ts";
import type { AtFrame } from "../sdk/api/jobs.ts";
import type { NodeInfo, Pixels, PixelsOptions } from "../sdk/api/node.ts";
import { boxes } from "../sdk/box.ts";
import { IMAGE_LIMITS } from "../sdk/limits.ts";
import { AT_FRAME, IS, requireForm, requireOptions } from "./arguments.ts";
import type { OpenDocument } from "./document.ts";

function inspection(document: OpenDocument, node: string, options: InspectOptions): Promise<Inspection> {
  const { link, state } = document;
  return document.run(options, (job) => link.call(state, "inspect", node, { ...options, ...job }));
}

export async function inspectNode(document: OpenDocument, node: string, options: AtFrame): Promise<NodeInfo> {
  requireOptions("inspect", options, AT_FRAME);
  const { format, box, channels, metadata = {}, provides } = await inspection(document, node, options);
  const [width, height, pixelAspect] = format;
  return { format: { width, height, pixelAspect }, box, channels, metadata, provides };
}

export async function pixelOf(
  document: OpenDocument,
  node: string,
  at: readonly [number, number],
  options: AtFrame,
): Promise<Record<string, number>> {
  requireForm("a pixel", at, IS.pixel);
  requireOptions("pixel", options, AT_FRAME);
  return (await inspection(document, node, { ...options, at: [at] })).pixels[0]!.values;
}

export async function pixelsOf(document: OpenDocument, node: string, options: PixelsOptions): Promise<Pixels> {
  requireOptions("pixels", options, { ...AT_FRAME, box: IS.box, channels: IS.texts });
  const { link, state } = document;
  const { frame, signal } = options;
  const { format, channels: all } = await inspection(document, node, { frame, signal });
  const { box = [0, 0, format[0], format[1]], channels = all } = options;
  const missing = channels.find((channel) => !all.includes(channel));
  if (missing !== undefined) {
    throw compError(`it has no channel ${quote(missing)}${suggest(missing, () => all) || `; it has ${list(all)}`}`, {
      node,
    });
  }
  if (box[2] < box[0] || box[3] < box[1] || boxes.area(box) > IMAGE_LIMITS.pixels) {
    throw compError(`a box is [x, y, r, t], with at most ${count(IMAGE_LIMITS.pixels)} pixels, not ${quote(box)}`, {
      node,
    });
  }
  const { planes } = await document.run(options, (job) =>
    link.call(state, "picture", node, { ...job, frame, box, channels }),
  );
  const planeOf = (channel: string): Float32Array => planes.get(channel) ?? new Float32Array(boxes.area(box));
  return { box, planes: Object.fromEntries(channels.map((channel) => [channel, planeOf(channel)])) };
}
