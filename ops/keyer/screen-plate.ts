import { blur, defineOp, type Image, knob, OpError, type PixelFunction, port, sizeInPixels, type XY } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";
import { fillStages, spreadKnown } from "../repair/fill-holes.ts";
import { halve } from "../repair/pyramid.ts";
import { imageOf, studiedBox } from "../shared/images.ts";
import { enlarged, weightedMean } from "./estimate/images.ts";
import { complement, minus, ramp, sumOf, tamed } from "./estimate/maths.ts";
import { bareScreen, type Search } from "./screen-plate/bare-screen.ts";
import { trendOf } from "./screen-plate/trend.ts";
import { eachOfRgb } from "./spill.ts";

const RGB = ["R", "G", "B"];

const usable: PixelFunction<undefined, "plate" | "ignore"> = ({ plate, ignore }) => ({
  ...tamed(plate),
  a: complement(toUnit(ignore.a)),
});
const colourOf: PixelFunction<undefined, "plate"> = ({ plate: { r, g, b } }) => ({ r, g, b });
const lessTrend: PixelFunction<undefined, "plate" | "trend"> = ({ plate, trend }) => minus(plate, trend);

/** The faint skirt of a blur holds only a pixel or two, with all their grain. */
const trusted: PixelFunction<undefined, "detail"> = ({ detail: { a } }) => ({ a: a.mul(ramp(a, 0.02, 0.1)) });

const withTrend: PixelFunction<Search, "detail" | "trend"> = ({ detail, trend }, { colour }) =>
  eachOfRgb((part) => sumOf(trend).gt(0).select(trend[part].add(detail[part]).max(0), colour[part]));

/** It works at half size, where the grain is weaker and a screen loses nothing. */
function emptyScreen(source: Image, search: Search, size: XY): Image {
  const plate = weightedMean(imageOf({ plate: source }, colourOf), source, halve);
  const bare = bareScreen(plate, search);
  const trend = trendOf(plate, bare);
  const soften = (sums: Image): Image => blur(sums, [size[0] / 2, size[1] / 2], "black").with({ box: sums.box });
  const known = weightedMean(imageOf({ plate, trend }, lessTrend), bare, soften);
  const detail = spreadKnown(known, imageOf({ detail: known }, trusted), { channels: RGB });
  return enlarged(imageOf({ detail, trend }, withTrend, search), 1, source.box);
}

export const ScreenPlate = defineOp({
  name: "ScreenPlate",
  doc:
    "The screen as it would look with no one before it, for ChromaKeyer's `clean`. It finds the bare screen in each " +
    "frame, takes the grain off it, and carries its light and hue on behind the subject. " +
    "A frame with no screen in it gives the `screen` colour.",
  inputs: {
    in: port.image(),
    ignore: port.image({
      optional: true,
      doc: "Its alpha marks what is not screen, such as smoke or a shadow to keep.",
    }),
  },
  knobs: {
    screen: knob.color([0, 1, 0], { slider: [0, 1], doc: "The screen's colour. The eyedropper reads the input." }),
    tolerance: knob.number(0.45, {
      min: 0.01,
      max: 1,
      slider: [0.1, 0.8],
      doc: "How far the screen's tint may stray from `screen`, where grey is 1. Lower it if some of the subject shows.",
    }),
    size: knob.number(10, {
      min: 0,
      max: 1000,
      slider: [0, 50],
      doc: "How much the screen is blurred, as in Blur. Less follows its folds, and more spares stray hairs.",
    }),
  },
  handles: [{ kind: "color", color: "screen" }],
  samples: [{ screen: [0.2, 0.6, 0.25] }, { screen: [0.3, 0.3, 0.7], tolerance: 1, size: 0 }],
  stages: fillStages,
  describe({ inputs: { in: plate, ignore }, knobs: { screen, tolerance, size }, blank }) {
    const [r, g, b] = screen;
    if (r === g && g === b) throw new OpError("it is grey, so pick the screen's colour", { knob: "screen" });
    const search = { colour: { r, g, b }, tolerance };
    const source = imageOf({ plate: plate.with({ box: studiedBox(plate) }), ignore: ignore ?? blank() }, usable);
    const atSize = (image: Image, factor: number): Image =>
      emptyScreen(image, search, sizeInPixels(size / factor, plate.format));
    const empty = atSize(source, 1).withPreview(source, atSize);
    return plate.shuffle({ R: [empty, "R"], G: [empty, "G"], B: [empty, "B"] });
  },
});
