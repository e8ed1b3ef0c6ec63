import {
  boxes,
  channels,
  defineOp,
  type Image,
  knob,
  NoiseProfile,
  type PixelFunction,
  port,
  sizeInPixels,
} from "bipack/sdk";
import { grainTimeOf } from "../grain/time.ts";
import { blurredNoise, whiteNoise } from "./blurred-noise.ts";
import { componentOf } from "./fill.ts";
import { withMatchedGrain } from "./matched-grain.ts";

interface Strength {
  readonly channel: string;
  readonly intensity: number;
  readonly black: number;
}

const addGrain: PixelFunction<Strength, "in" | "noise"> = ({ in: pixel, noise }, { channel, intensity, black }) => {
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
    "where n is noise of mean 0 and deviation 1, unrelated from channel to channel. With a profile, it makes " +
    "grain like the plate's instead, and size, intensity and black are not used.",
  kind: "colour",
  inputs: {
    in: port.image(),
    profile: port.data(NoiseProfile, { optional: true, doc: "The grain to match, from a Denoise." }),
  },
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
    amount: knob.number(1, { min: 0, slider: [0, 2], doc: "Multiplies the grain, with a profile or without." }),
    seed: knob.integer(0, { slider: [0, 100], doc: "Each number gives unrelated grain." }),
  },
  samples: [{ intensity: 0.22 }, { size: [0, 3, 12], intensity: [0.1, 0, 0.3], black: 0.01, seed: -4 }],
  stages: [whiteNoise],
  describe({ inputs: { in: image, profile }, knobs, channels: chosen, frame, blank }) {
    const { seed, amount } = knobs;
    const time = grainTimeOf(frame);
    const empty = blank(image.format);
    if (profile) return withMatchedGrain(image, profile, { chosen, amount, seed, time, blank: empty });
    return chosen.reduce((result: Image, channel) => {
      const size = componentOf(knobs.size, channel);
      const [intensity, black] = [knobs.intensity, knobs.black].map((by) => componentOf(by, channel) * amount);
      if (intensity === 0 && black === 0) return result;
      const box = black === 0 ? image.box : boxes.union(image.box, boxes.ofFormat(image.format));
      const part = channels.RGBA.indexOf(channels.partOf(channel));
      const { noise, gain } = blurredNoise(empty, box, sizeInPixels(size, image.format), { seed, time, part });
      const strength = { channel, intensity: intensity! * gain, black: black! * gain };
      return result.map(addGrain, strength, { inputs: { noise }, box: boxes.union(result.box, box) });
    }, image);
  },
});
