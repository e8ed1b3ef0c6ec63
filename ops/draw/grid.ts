import { boxes, defineOp, knob, type PixelFunction, Value, type XY } from "bipack/sdk";
import { FILL_INPUTS, FILL_KNOBS, fill, formatOf } from "./fill.ts";

/** How much of a pixel the lines cover. They start at each multiple of `period`. */
function covered(centre: Value, period: Value, size: Value): Value {
  function inkBefore(position: Value): Value {
    const lines = position.div(period).floor();
    return lines.mul(size).add(position.sub(lines.mul(period)).min(size));
  }
  return inkBefore(centre.add(0.5))
    .sub(inkBefore(centre.sub(0.5)))
    .clamp();
}

const grid: PixelFunction<{ period: XY; size: XY; start: XY }> = (_inputs, { period, size, start }, { x, y }) => {
  const across = covered(x.sub(start[0]), period[0], size[0]);
  return {
    a: across.add(
      Value.of(1)
        .sub(across)
        .mul(covered(y.sub(start[1]), period[1], size[1])),
    ),
  };
};

export const Grid = defineOp({
  name: "Grid",
  doc: "Draws evenly spaced lines, from the format's left edge to its right and from its bottom to its top.",
  kind: "merge",
  inputs: FILL_INPUTS,
  knobs: {
    number: knob.xy(10, { min: 0, slider: [0, 100], doc: "The number of cells across and up. 0 draws no lines." }),
    size: knob.number(1, { min: 0, slider: [0, 20], doc: "The width of a line, in pixels." }),
    translate: knob.xy(0, { slider: [-100, 100], doc: "Moves the lines." }),
    ...FILL_KNOBS,
  },
  samples: [
    { number: [3, 0], size: 2.5, color: [1, 0.5, 0] },
    { number: 4, translate: [1.5, -2], replace: true },
  ],
  describe(context) {
    const { number, size, translate } = context.knobs;
    const { width, height } = formatOf(context);
    return fill(context, (blank, pixelSize) => {
      const each = (work: (axis: 0 | 1) => number): XY => [work(0) / pixelSize, work(1) / pixelSize];
      const spacing = (axis: 0 | 1): number => Math.max(([width, height][axis]! - size) / (number[axis] || 1), 1e-3);
      const params = {
        period: each(spacing),
        size: each((axis) => (number[axis] === 0 ? 0 : Math.min(size, spacing(axis)))),
        start: each((axis) => translate[axis]),
      };
      return blank.map(grid, params, { box: boxes.ofFormat(blank.format) });
    });
  },
});
