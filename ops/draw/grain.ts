import {
  blur,
  boxes,
  channels,
  defineOp,
  defineStage,
  type Image,
  knob,
  type PixelFunction,
  port,
  sizeInPixels,
} from "bipack/sdk";
import { componentOf } from "./fill.ts";
import { fillByBlocks } from "./noise-blocks.ts";

const SIZE_PER_SIGMA = 2.4;
const REACH_IN_SIGMAS = 5;
/** Frames that are retimed to lie between whole ones get grain of their own too. */
const STEPS_PER_FRAME = 1000;

const whiteNoise = defineStage<{ readonly seed: number; readonly time: number; readonly part: number }>({
  compute({ params: { seed, time, part }, output }) {
    fillByBlocks(output, (loops, place) => loops.whiteNoise(...place, seed, time, part));
  },
});

/** What a Gaussian blur along one axis leaves of white noise's variance. */
function varianceAfterBlur(sigma: number): number {
  let [sum, squares] = [1, 1];
  for (let offset = 1; offset <= sigma * REACH_IN_SIGMAS; offset++) {
    const weight = Math.exp(-0.5 * (offset / sigma) ** 2);
    sum += 2 * weight;
    squares += 2 * weight * weight;
  }
  return squares / (sum * sum);
}

interface Amount {
  readonly channel: string;
  readonly intensity: number;
  readonly black: number;
}

const addGrain: PixelFunction<Amount, "in" | "noise"> = ({ in: pixel, noise }, { channel, intensity, black }) => {
  const value = pixel.channel(channel);
  const deviation = value
    .clamp(0, 2 ** 64)
    .mul(intensity)
    .add(black);
  return { [channel]: value.add(noise.a.mul(deviation)) };
};

export const Grain = defineOp({
  name: "Grain",
  doc:
    "Adds film grain, new at each frame and the same on every machine: x + n × (intensity × max(x, 0) + black), " +
    "where n is noise of mean 0 and deviation 1, unrelated from channel to channel.",
  kind: "colour",
  inputs: { in: port.image() },
  knobs: {
    size: knob.color(1.5, {
      min: 0,
      max: 1000,
      slider: [0, 10],
      doc: "The size of a grain in each channel, in pixels, as Blur measures it. At 0, each pixel is its own.",
    }),
    intensity: knob.color(0.05, {
      min: 0,
      slider: [0, 0.5],
      doc: "The grain's standard deviation in each channel, as a part of the pixel's value.",
    }),
    black: knob.color(0, { min: 0, slider: [0, 0.02], doc: "More deviation, which black gets too." }),
    seed: knob.integer(0, { slider: [0, 100], doc: "Each number gives unrelated grain." }),
  },
  samples: [{ intensity: 0.22 }, { size: [0, 3, 12], intensity: [0.1, 0, 0.3], black: 0.01, seed: -4 }],
  stages: [whiteNoise],
  describe({ inputs: { in: image }, knobs, channels: chosen, frame, blank }) {
    const time = Math.round(frame * STEPS_PER_FRAME);
    return chosen.reduce((result: Image, channel) => {
      const [size, intensity, black] = [knobs.size, knobs.intensity, knobs.black].map((by) => componentOf(by, channel));
      if (intensity === 0 && black === 0) return result;
      const box = black === 0 ? image.box : boxes.union(image.box, boxes.ofFormat(image.format));
      const inPixels = sizeInPixels(size!, image.format);
      const [sigmaX, sigmaY] = [inPixels[0] / SIZE_PER_SIGMA, inPixels[1] / SIZE_PER_SIGMA];
      const white = blank(image.format).compute(
        whiteNoise,
        { seed: knobs.seed, time, part: channels.RGBA.indexOf(channels.partOf(channel)) },
        { box: boxes.grow(box, sigmaX * REACH_IN_SIGMAS, sigmaY * REACH_IN_SIGMAS), channels: ["A"] },
      );
      const gain = 1 / Math.sqrt(varianceAfterBlur(sigmaX) * varianceAfterBlur(sigmaY));
      const amount = { channel, intensity: intensity! * gain, black: black! * gain };
      const inputs = { noise: blur(white, inPixels, "repeat") };
      return result.map(addGrain, amount, { inputs, box: boxes.union(result.box, box) });
    }, image);
  },
});
