// Builds a frame's background from the plan. A plate's recipe is the same at every frame, so it is computed once.
import { type Image, type Matrix, type PixelFunction, warp } from "bipack/sdk";
import { eachChannel } from "../../shared/images.ts";
import { fillHoles } from "../fill-holes.ts";
import { CLEAR_SHARE, clearPixels, plateChannels, unsqueeze, withGain } from "./clear-pixels.ts";
import { consensus } from "./consensus.ts";
import { type Exposure, exposureAt, type Plate, type PlatePlan, platesAt } from "./plan.ts";

/** The node's inputs, at the current frame and at the plates' sources. */
export interface Shot {
  readonly blank: Image;
  imageAt(frame: number): Image;
  matteAt(frame: number): Image;
  /** Takes the pixels of one frame to their places in another. */
  between(from: number, to: number): Promise<Matrix>;
}

/** The background is resampled twice, into the plate and out of it, so this is the sharpest filter. */
const moved = (image: Image, matrix: Matrix): Image =>
  warp(image, { matrices: [matrix], filter: "lanczos6", edges: "black" });

const ratio = (a: Exposure, b: Exposure): Exposure => [a[0] / b[0], a[1] / b[1], a[2] / b[2]];

/** That of its middling source, so that a flash or a fade does not shift the scale on which colours are compared. */
function exposureOf(plan: PlatePlan, { sources }: Plate): Exposure {
  return sources.map((frame) => exposureAt(plan, frame)).sort((a, b) => a[1] - b[1])[sources.length >> 1] ?? [1, 1, 1];
}

async function buildPlate(shot: Shot, plan: PlatePlan, plate: Plate, names: readonly string[]): Promise<Image> {
  const exposure = exposureOf(plan, plate);
  const aligned: Image[] = [];
  for (const frame of plate.sources) {
    const gains = ratio(exposure, exposureAt(plan, frame));
    const clear = clearPixels(shot.imageAt(frame), shot.matteAt(frame), { names, gains });
    aligned.push(moved(clear, await shot.between(frame, plate.view)));
  }
  const seen = consensus(shot.blank, aligned, names, plate.box);
  return fillHoles(seen, shot.blank.shuffle({ A: [seen, CLEAR_SHARE] }), { channels: names });
}

interface Layer {
  readonly names: readonly string[];
  readonly gains: Exposure;
  readonly share: number;
}

const addPlate: PixelFunction<Layer, "in" | "plate"> = ({ in: sum, plate }, { names, gains, share }) =>
  eachChannel([...names, CLEAR_SHARE], (name) => {
    const value = name === CLEAR_SHARE ? plate.channel(name) : withGain(unsqueeze(plate.channel(name)), name, gains);
    return sum.channel(name).add(value.mul(share));
  });

/** The background as the camera sees it at `frame`, with that frame's exposure. Its clear share is 0 where it is a guess. */
export async function backgroundAt(shot: Shot, plan: PlatePlan, frame: number): Promise<Image> {
  const image = shot.imageAt(frame);
  const names = plateChannels(image);
  let sum = shot.blank;
  for (const { plate: planned, share } of platesAt(plan, frame)) {
    const plate = moved(await buildPlate(shot, plan, planned, names), await shot.between(planned.view, frame));
    const gains = ratio(exposureAt(plan, frame), exposureOf(plan, planned));
    sum = sum.map(addPlate, { names, gains, share }, { inputs: { plate }, box: image.box });
  }
  return sum;
}
