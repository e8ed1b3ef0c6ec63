// Gives subsampled chroma its edges back. Around each pixel, chroma is fitted as a line against luma that is blurred
// just as much. Luma's own fine detail, times that line's slope, is the detail that chroma lost.
import { boxes, defineStage, type Image, type PixelFunction, Value, type XY } from "bipack/sdk";
import { convolve, convolveStage } from "../../filter/convolve.ts";
import { kernelOf } from "../../filter/kernel.ts";
import { eachChannel, imageOf, isNumber, only, smoothed, studiedBox } from "../../shared/images.ts";
import { squared, sumOf, tamed } from "../estimate/maths.ts";
import { eachOfRgb } from "../spill.ts";
import { CODED, measurable, type Sampling, samplingStage } from "./detect.ts";

/** Video is subsampled in about this form, whatever its exact curve and matrix. */
const GAMMA = 2.2;
const LUMA = { r: 0.2126, g: 0.7152, b: 0.0722 };
const RGB = ["R", "G", "B"];
const CHROMA = ["cb", "cr"];

/**
 * From the middle outwards, a filter that takes out all of the two-pixel steps in doubled chroma, and lifts the detail
 * that is wider than they are. It is (−1 0 9 16 9 0 −1) / 32, sharpened by (−1 7 −1) / 5.
 */
const STEPLESS = [94, 47, -8, -7, 1].map((weight) => weight / 160);
/** The σ by which subsampling and doubling blur chroma. */
const LOST = 0.95;
/** The σ of the window in which the line is fitted. */
const WINDOW = 1.1;
/** Where luma's variance is below this, it is no guide. */
const FAINT = 3e-4;

const signedPower = (x: Value, power: number): Value => x.abs().powAbove0(power).mul(x.lt(0).select(-1, 1));

const encode: PixelFunction<undefined, "plate"> = ({ plate }) => {
  const { r, g, b } = eachOfRgb((part) => signedPower(tamed(plate)[part], 1 / GAMMA));
  const luma = r.mul(LUMA.r).add(g.mul(LUMA.g)).add(b.mul(LUMA.b));
  return { luma, cb: b.sub(luma), cr: r.sub(luma) };
};

const moments: PixelFunction<undefined, "low" | "coded"> = ({ low, coded }) => {
  const luma = low.channel("luma");
  return {
    ...eachChannel(CODED, (name) => low.channel(name)),
    ...Object.fromEntries(CHROMA.map((name) => [`${name}ByLuma`, low.channel(name).mul(luma)])),
    // Luma's fine detail counts against the slope, so that texture and grain do not print into the chroma.
    square: squared(luma).add(squared(coded.channel("luma").sub(luma))),
  };
};

const restore: PixelFunction<undefined, "plate" | "coded" | "low" | "means"> = ({ plate, coded, low, means }) => {
  const [luma, mean] = [coded.channel("luma"), means.channel("luma")];
  const variance = means.channel("square").sub(squared(mean)).max(0).add(FAINT);
  const primary = (name: string): Value => {
    const slope = means.channel(`${name}ByLuma`).sub(means.channel(name).mul(mean)).div(variance);
    return luma.add(low.channel(name)).add(slope.mul(luma.sub(low.channel("luma"))));
  };
  const [r, b] = [primary("cr"), primary("cb")];
  const repaired = { r, g: luma.sub(r.mul(LUMA.r)).sub(b.mul(LUMA.b)).div(LUMA.g), b };
  return eachOfRgb((part) => {
    // Overshoot makes no negative light, and a highlight keeps what was cut off it.
    const light = signedPower(repaired[part], GAMMA).max(Value.of(0).min(plate[part]));
    return isNumber(sumOf(plate)).select(light.add(plate[part].sub(tamed(plate)[part])), plate[part]);
  });
};

function stepless(image: Image, [across, up]: XY): Image {
  const reach = STEPLESS.length - 1;
  const kernel = kernelOf([across * reach, up * reach], (x, y) => STEPLESS[Math.abs(x + y)]!);
  return convolve(image, kernel, "repeat");
}

function repaired(plate: Image, coded: Image, sampling: Sampling): Image {
  const isHalvedUp = sampling === "4:2:0";
  const luma = smoothed(only(coded, ["luma"]), [LOST, isHalvedUp ? LOST : 0]);
  const across = stepless(coded.shuffle({ luma: [luma, "luma"] }), [1, 0]);
  const low = isHalvedUp ? stepless(across, [0, 1]) : across;
  return imageOf({ plate, coded, low, means: smoothed(imageOf({ low, coded }, moments), WINDOW) }, restore);
}

/** Copies the input that is named for the sampling. The others are never computed. */
const chooseStage = defineStage<{ readonly sampling: Sampling }>({
  needs: ({ params, output }) => ({ [params.sampling]: output }),
  compute({ params, inputs, output }): void {
    for (const channel of output.channels) inputs[params.sampling]!.read(channel, output.plane(channel));
  },
});

export const repairStages = [samplingStage, chooseStage, convolveStage];

function repairedRgb(plate: Image, sampling: Sampling | "auto"): Image {
  const coded = imageOf({ plate }, encode);
  if (sampling !== "auto") return repaired(plate, coded, sampling);
  const box = measurable(boxes.intersect(plate.box, boxes.ofFormat(plate.format)));
  if (boxes.isEmpty(box)) return plate;
  const inputs = { "4:4:4": plate, "4:2:2": repaired(plate, coded, "4:2:2"), "4:2:0": repaired(plate, coded, "4:2:0") };
  const found = coded.computeValue(samplingStage, boxes.area(box), { box });
  return plate.compute(chooseStage, { sampling: found }, { inputs, channels: RGB });
}

/** The op must list `repairStages`. */
export function repairChroma(plate: Image, sampling: Sampling | "auto"): Image {
  if (sampling === "4:4:4") return plate;
  const source = only(plate, RGB).with({ box: boxes.intersect(plate.box, studiedBox(plate)) });
  // At half size or less, all chroma is whole.
  const result = repairedRgb(source, sampling).withPreview(source, (small) => small);
  return plate.shuffle({ R: [result, "R"], G: [result, "G"], B: [result, "B"] });
}
