import { defineStage, type Image, type PixelFunction } from "bipack/sdk";
import { only } from "../../shared/images.ts";
import { CLEAR_SHARE, isCovered } from "./clear-pixels.ts";

export const NEVER_SHOWS =
  "part of the background never shows, and is filled from its surroundings. Set output to unseen to find it";

/** Executing sees only a coarse grid, so a small hole is first found here. */
export const warnOfUnseen = defineStage<undefined>({
  compute({ inputs, output, log }): void {
    const plane = inputs.in.plane("A");
    if (plane.includes(1)) log.warn(NEVER_SHOWS);
    output.write("A", plane);
  },
});

const isUnseen: PixelFunction<undefined, "in" | "background"> = ({ in: matte, background }) => ({
  a: isCovered(matte).and(background.channel(CLEAR_SHARE).lt(0.5)).select(1, 0),
});

/** An alpha that is 1 where the matte covers what no frame shows. Computing any such pixel gives a warning. */
export function unseenOf(matte: Image, background: Image): Image {
  const unseen = only(matte, ["A"]).map(isUnseen, undefined, { inputs: { background }, box: matte.box });
  return unseen.compute(warnOfUnseen, undefined);
}
