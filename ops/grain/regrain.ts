import { boxes, channels, defineOp, type Image, knob, OpError, type PixelFunction, port, Value } from "bipack/sdk";
import { RGB } from "./loops.ts";
import { borrow, borrowStage } from "./regrain/borrow.ts";
import { strengthStage } from "./regrain/strength.ts";
import { surveyStage } from "./regrain/survey.ts";
import { grainTimeOf } from "./time.ts";

/** The grain that was taken out, with a deviation of 1 at every level. What is not finite is no grain. */
const unitGrain: PixelFunction<undefined, "in" | "denoised" | "strength"> = ({ in: plate, denoised, strength }) =>
  Object.fromEntries(
    RGB.map((name) => {
      const grain = plate.channel(name).sub(denoised.channel(name)).div(strength.channel(name));
      return [name, grain.abs().lt(Infinity).select(grain, 0)];
    }),
  );

interface Masking {
  readonly channel: string;
  readonly invert: boolean;
  readonly gain: number;
}

/** The weights keep the deviation, which a plain mix of two unrelated grains would lower. */
const mixGrains: PixelFunction<Masking, "in" | "borrowed" | "mask"> = (inputs, { channel, invert, gain }) => {
  const matte = Value.of(0).max(inputs.mask.channel(channel)).min(1);
  const [own, other] = invert ? [matte, Value.of(1).sub(matte)] : [Value.of(1).sub(matte), matte];
  const length = own.mul(own).add(other.mul(other)).sqrt();
  const mixed = (name: string): Value =>
    inputs.in.channel(name).mul(own).add(inputs.borrowed.channel(name).mul(gain).mul(other));
  return Object.fromEntries(RGB.map((name) => [name, mixed(name).div(length)]));
};

const addGrain: PixelFunction<string[], "in" | "plate" | "denoised" | "grain" | "strength"> = (inputs, names) =>
  Object.fromEntries(
    names.map((name) => {
      const value = inputs.in.channel(name);
      const grainy = value.add(inputs.grain.channel(name).mul(inputs.strength.channel(name)));
      return [name, value.eq(inputs.denoised.channel(name)).select(inputs.plate.channel(name), grainy)];
    }),
  );

const nameSize = ({ format }: Image): string => `${format.width}×${format.height}`;

export const Regrain = defineOp({
  name: "Regrain",
  doc:
    "Puts a plate's own grain back on R, G and B of a comp that was made on the denoised plate, as strong as the " +
    "comp's brightness calls for. Wherever the comp equals the denoised plate, it gives the plate exactly.",
  inputs: {
    in: port.image({ doc: "The finished comp, without grain." }),
    plate: port.image({ doc: "The plate as it was shot." }),
    denoised: port.image({ doc: "The plate without its grain, from a Denoise." }),
    mask: port.image({
      optional: true,
      doc: "Where grain from elsewhere in the plate is used, so that no trace shows of what a patch covers.",
    }),
  },
  knobs: {
    maskChannel: knob.channel("A", { label: "mask channel", doc: "The channel of the mask that is used." }),
    invert_mask: knob.boolean(false, { doc: "Uses grain from elsewhere outside the mask instead." }),
    gain: knob.number(1, { min: 0, slider: [0, 2], doc: "Multiplies the grain that is used inside the mask." }),
    seed: knob.integer(0, { slider: [0, 100], doc: "Each number takes the mask's grain from other places." }),
  },
  samples: [{ seed: 3 }, { maskChannel: "R", invert_mask: true, gain: 1.5 }],
  stages: [surveyStage, strengthStage, borrowStage],
  describe({ inputs: { in: image, plate, denoised, mask }, knobs, frame }) {
    for (const [name, input] of Object.entries({ plate, denoised })) {
      if (input.channels.length === 0) throw new OpError(`its input ${name} has no picture. Plug one in`);
      if (nameSize(input) !== nameSize(image))
        throw new OpError(
          `${name} is ${nameSize(input)} and the comp is ${nameSize(image)}. Regrain before any Reformat`,
        );
    }
    const area = boxes.intersect(boxes.intersect(plate.box, denoised.box), boxes.ofFormat(plate.format));
    const survey = plate.computeValue(surveyStage, area, { box: area, channels: RGB, inputs: { denoised } });
    const strengthOf = (levels: Image): Image => levels.compute(strengthStage, { survey }, { channels: RGB });
    const own = plate.map(unitGrain, undefined, {
      inputs: { denoised, strength: strengthOf(denoised) },
      box: boxes.intersect(plate.box, denoised.box),
    });

    let grain = own;
    if (mask) {
      const { maskChannel, invert_mask: invert, gain, seed } = knobs;
      const [channel = maskChannel] = channels.select(maskChannel, mask.channels);
      const seeds = [seed, grainTimeOf(frame)];
      const box = invert ? image.box : boxes.intersect(mask.box, image.box);
      const borrowed = borrow(own, survey, area, box, seeds);
      grain = own.map(mixGrains, { channel, invert, gain }, { inputs: { borrowed, mask }, box: image.box });
    }
    const names = RGB.filter((name) => image.channels.includes(name));
    return image.map(addGrain, names, {
      inputs: { plate, denoised, grain, strength: strengthOf(image) },
      box: image.box,
    });
  },
});
