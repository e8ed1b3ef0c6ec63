import { boxes, defineOp, knob, type PixelFunction, type XY } from "bipack/sdk";
import { smoothstep } from "../color/measures.ts";
import { FILL_INPUTS, FILL_KNOBS, fill, formatOf } from "./fill.ts";

interface Slope {
  readonly middle: XY;
  readonly perPixel: XY;
  readonly isSmooth: boolean;
}

const slope: PixelFunction<Slope> = (_inputs, { middle, perPixel, isSmooth }, { x, y }) => {
  const along = x.sub(middle[0]).mul(perPixel[0]).add(y.sub(middle[1]).mul(perPixel[1])).add(0.5).clamp();
  return { a: isSmooth ? smoothstep(along) : along };
};

export const Ramp = defineOp({
  name: "Ramp",
  doc: "Draws a gradient, from nothing at p0 to the colour at p1. One shorter than a pixel is an antialiased edge.",
  kind: "merge",
  inputs: FILL_INPUTS,
  knobs: {
    p0: knob.xy(null, { doc: "Where the gradient starts. By default, the middle of the bottom edge." }),
    p1: knob.xy(null, { doc: "Where it is full. By default, the middle of the top edge." }),
    type: knob.choice("linear", ["linear", "smooth"], { doc: "With smooth, both ends are eased by smoothstep." }),
    ...FILL_KNOBS,
  },
  handles: [{ kind: "line", ends: ["p0", "p1"] }],
  samples: [
    { color: [1, 0.25, 0.05], type: "smooth" },
    { p0: [3, 2], p1: [14, 9], invert: true },
    { p0: 5, p1: 5 },
  ],
  describe(context) {
    const { width, height, pixelAspect } = formatOf(context);
    const [x0, y0] = context.knobs.p0 ?? [width / 2, 0];
    const [x1, y1] = context.knobs.p1 ?? [width / 2, height];
    // Measured on the screen, so that lines of one value look square to the ramp.
    const [across, up] = x0 === x1 && y0 === y1 ? [0, Number.EPSILON] : [(x1 - x0) * pixelAspect, y1 - y0];
    const length = Math.sqrt(across * across + up * up);

    return fill(context, (blank, pixelSize) => {
      const scale = 1 / (length * Math.max(1, length / pixelSize));
      const params: Slope = {
        middle: [(x0 + x1) / 2 / pixelSize, (y0 + y1) / 2 / pixelSize],
        perPixel: [across * pixelAspect * scale, up * scale],
        isSmooth: context.knobs.type === "smooth",
      };
      return blank.map(slope, params, { box: boxes.ofFormat(blank.format) });
    });
  },
});
