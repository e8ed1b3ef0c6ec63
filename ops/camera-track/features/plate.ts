// The picture that features are followed in: grey, with about the contrast that the eye sees, and of a bounded size.
import {
  blur,
  boxes,
  type Format,
  type Image,
  type InputTile,
  matrices,
  type PixelFunction,
  type ScanPlan,
  type Settings,
  Value,
  warp,
} from "bipack/sdk";
import { lumaOf, toUnit } from "../../color/measures.ts";

/** A patch is a fixed number of pixels, and at this size it covers enough of any shot to rise above its grain. */
const LONGEST_SIDE = 1280;
/** Light far above white is held down towards this, so that a glint does not outweigh the rest of its patch. */
const BRIGHTEST = 8;
/** As Blur measures it. It takes out the finest grain and aliasing, which do not move with the scene. */
const SOFTENING = 1.5;

export interface PlateJob {
  readonly format: Format;
  /** How many of the format's pixels one of the plate's spans, each way. */
  readonly reduction: number;
  readonly width: number;
  readonly height: number;
  readonly hasMatte: boolean;
}

export interface PlateStrip {
  readonly grey: Float32Array;
  readonly matte: Float32Array | undefined;
}

const light: PixelFunction<Settings["luma"]> = ({ in: pixel }, weights) => {
  const luma = Value.of(0).max(lumaOf(pixel, weights)).min(1e4);
  return { r: luma.div(luma.div(BRIGHTEST).add(1)) };
};
const tone: PixelFunction<undefined> = ({ in: { r } }) => ({ r: r.max(0).sqrt() });
const cover: PixelFunction<undefined> = ({ in: { a } }) => ({ a: toUnit(a) });

export function planPlate(image: Image, matte: Image | undefined, luma: Settings["luma"]): ScanPlan<PlateJob> {
  const { format } = image;
  const reduction = Math.ceil(Math.max(format.width, format.height) / LONGEST_SIDE);
  const [width, height] = [Math.floor(format.width / reduction) || 1, Math.floor(format.height / reduction) || 1];
  const small = { ...format, width, height };
  const [whole, box] = [boxes.ofFormat(format), boxes.ofFormat(small)];
  const reduce = (large: Image): Image =>
    reduction === 1
      ? large
      : warp(large, {
          matrices: [matrices.scale(1 / reduction, 1 / reduction)],
          filter: "linear",
          edges: "repeat",
          format: small,
        }).with({ box });

  const grey = blur(reduce(image.map(light, luma, { box: whole })), SOFTENING, "repeat").map(tone, undefined, { box });
  const job = { format, reduction, width, height, hasMatte: matte !== undefined };
  if (!matte) return { image: grey, box, channels: ["R"], job };
  const covered = reduce(matte.map(cover, undefined, { box: whole }));
  return { image: grey.shuffle({ A: [covered, "A"] }), box, channels: ["R", "A"], job };
}

export const plateStrip = (tile: InputTile, { hasMatte }: PlateJob): PlateStrip => ({
  grey: tile.plane("R").slice(),
  matte: hasMatte ? tile.plane("A").slice() : undefined,
});
