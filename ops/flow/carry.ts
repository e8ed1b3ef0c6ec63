// Follows every pixel back to a reference frame, one frame at a time.
import { boxes, type Image, type PixelFunction } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";
import { imageOf, only, smoothed } from "../shared/images.ts";
import { looksOf, slipBetween } from "./estimate.ts";
import { follow, positionsAlong } from "./follow.ts";
import { type Footage, flowFrom, hasLayer } from "./layers.ts";

const sum: PixelFunction<undefined, "step" | "rest"> = ({ step, rest }) => ({
  r: step.r.add(rest.r),
  g: step.g.add(rest.g),
});

/** The flow that goes along `step`, and from there along `rest`. */
const chained = (step: Image, rest: Image): Image => imageOf({ step, rest: follow(step, rest) }, sum);

const detailProducts: PixelFunction<undefined, "now" | "then" | "softNow" | "softThen"> = (inputs) => {
  const [now, then] = [inputs.now.r.sub(inputs.softNow.r), inputs.then.r.sub(inputs.softThen.r)];
  return { r: now.mul(then), g: now.mul(now), b: then.mul(then) };
};

/** Below this correlation of their detail two pictures show different things, and at `SURELY_ALIKE` the same. */
const UNLIKE = 0.5;
const SURELY_ALIKE = 0.8;
/** No frame's correction is larger, in pixels. */
const LARGEST_CORRECTION = 0.5;

const trusted: PixelFunction<undefined, "slip" | "products"> = ({ slip, products }) => {
  const correlation = products.r.div(products.g.mul(products.b).add(1e-12).sqrt());
  const trust = toUnit(correlation.sub(UNLIKE).div(SURELY_ALIKE - UNLIKE));
  const held = (part: typeof trust): typeof trust => part.clamp(-LARGEST_CORRECTION, LARGEST_CORRECTION).mul(trust);
  return { r: held(slip.r), g: held(slip.g) };
};

/** Small errors add up over many frames. Where the plate still looks as it did at the reference, this takes them out. */
function anchored(flow: Image, plate: Image, reference: Image): Image {
  const now = looksOf(plate, flow.box);
  const then = follow(flow, looksOf(reference, flow.box));
  const details = { now, then, softNow: smoothed(now, 6), softThen: smoothed(then, 6) };
  const products = smoothed(imageOf(details, detailProducts), 12);
  return chained(imageOf({ slip: slipBetween(now, then), products }, trusted), flow);
}

/** Where each pixel of the last of these frames was at the first. Each frame adds to the one before, which is cached. */
export function positionsAtReference(footage: Footage, [reference, ...frames]: readonly number[]): Image {
  const first = footage.picture.at(reference!);
  let home = only(first, [])
    .with({ box: boxes.ofFormat(first.format) })
    .shuffle({ R: 0, G: 0 });
  for (const frame of frames) {
    const [plate, way] = [footage.picture.at(frame), frame > reference! ? -1 : 1] as const;
    home = chained(flowFrom(footage, frame, way), home);
    // Vectors that came with the plate are the artist's, and are followed exactly.
    if (!hasLayer(plate, way)) home = anchored(home, plate, first);
  }
  return positionsAlong(home).with({ format: first.format });
}
