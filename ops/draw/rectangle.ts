import { type Box, defineOp, knob, type PixelFunction, sizeInPixels, type Value, type XY } from "bipack/sdk";
import { smoothstep } from "../color/measures.ts";
import { AREA_HANDLE, AREA_KNOB, areaOf } from "./area.ts";
import { divideBox, FILL_INPUTS, FILL_KNOBS, fill, formatOf } from "./fill.ts";

function span(position: Value, start: Value, end: Value, softness: Value): Value {
  const [fromStart, toEnd] = [position.sub(start), end.sub(position)];
  const overlap = fromStart.min(0.5).add(toEnd.min(0.5)).max(0);
  const faded = smoothstep(fromStart.min(toEnd).div(softness.max(1)).clamp());
  return overlap.lerp(faded, softness.min(1));
}

const rectangle: PixelFunction<{ box: Box; softness: XY }> = (_inputs, { box, softness }, { x, y }) => ({
  a: span(x, box[0], box[2], softness[0]).mul(span(y, box[1], box[3], softness[1])),
});

export const Rectangle = defineOp({
  name: "Rectangle",
  doc: "Draws a rectangle. A pixel on a hard edge is covered by the part of its area that lies inside.",
  kind: "merge",
  inputs: FILL_INPUTS,
  knobs: {
    area: AREA_KNOB,
    softness: knob.xy(0, {
      min: 0,
      slider: [0, 100],
      doc: "Fades it out over this many pixels inside its edges, as Blur measures them.",
    }),
    ...FILL_KNOBS,
  },
  handles: [AREA_HANDLE],
  samples: [
    { color: [0.05, 0.3, 1], opacity: 0.8 },
    { area: [-2.5, 1.25, 14.5, 12], softness: [4, 0.5], replace: true },
    { area: [9, 9, 2, 2], invert: true },
  ],
  describe(context) {
    const { area } = context.knobs;
    const softness = sizeInPixels(context.knobs.softness, formatOf(context));
    return fill(context, (blank, pixelSize) => {
      const box = divideBox(areaOf(area, formatOf(context)), pixelSize);
      return blank.map(rectangle, { box, softness: [softness[0] / pixelSize, softness[1] / pixelSize] }, { box });
    });
  },
});
