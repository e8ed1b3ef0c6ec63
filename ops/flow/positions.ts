import { type Image, type PixelFunction, remap } from "bipack/sdk";
import { imageOf } from "../keyer/estimate/images.ts";

const along: PixelFunction<number, "flow"> = ({ flow }, travel, { x, y }) => ({
  r: x.add(flow.r.mul(travel)),
  g: y.add(flow.g.mul(travel)),
});

/** Where each pixel gets to after `travel` times its vector. */
export const positionsAlong = (flow: Image, travel: number): Image => imageOf({ flow }, along, travel);

/** The image at those positions, with its edges repeated. */
export const fetchAt = (image: Image, positions: Image): Image =>
  remap(image, positions, { filter: "linear", edges: "repeat" });
