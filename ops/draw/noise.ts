import { boxes, defineOp, defineStage, knob, type PixelFunction } from "bipack/sdk";
import { FILL_INPUTS, FILL_KNOBS, fill, formatOf } from "./fill.ts";
import { fillByBlocks } from "./noise-blocks.ts";

interface Octave {
  readonly index: number;
  /** In cells of the lattice to a pixel. */
  readonly frequency: readonly [number, number];
  readonly depth: number;
  readonly amplitude: number;
}

const sumOctaves = defineStage<{ readonly seed: number; readonly octaves: readonly Octave[] }>({
  compute({ params: { seed, octaves }, output }) {
    fillByBlocks(output, (loops, place) => {
      loops.clear(place[2], place[3]);
      for (const { index, frequency, depth, amplitude } of octaves)
        loops.addOctave(...place, seed, index, ...frequency, depth, amplitude);
    });
  },
});

const aroundHalf: PixelFunction = ({ in: sum }) => ({ a: sum.a.add(0.5).clamp() });

/** An octave fades out as its cells shrink from two pixels to one, where it would only alias. */
const visibility = (frequency: number): number => Math.min(1, 2 - 2 * frequency);

export const Noise = defineOp({
  name: "Noise",
  doc:
    "Draws fractal gradient noise, the same on every machine: 0.5 plus the octaves' weighted mean, held from 0 to 1. " +
    "Octaves finer than two pixels fade out.",
  kind: "merge",
  inputs: FILL_INPUTS,
  knobs: {
    size: knob.xy(350, { min: 0, slider: [1, 1000], doc: "The size of the largest features, in pixels." }),
    octaves: knob.integer(10, { min: 1, max: 32, slider: [1, 10], doc: "How many layers of detail are summed." }),
    lacunarity: knob.number(2, { min: 1, slider: [1, 4], doc: "How many times finer each octave is than the last." }),
    gain: knob.number(0.5, { min: 0, max: 100, slider: [0, 1], doc: "Each octave's weight, relative to the last." }),
    zoffset: knob.number(0, {
      slider: [0, 5],
      doc: "Moves through the noise, by one feature for each unit. Animate it to make the pattern boil.",
    }),
    seed: knob.integer(0, { slider: [0, 100], doc: "Each number gives an unrelated pattern." }),
    ...FILL_KNOBS,
  },
  samples: [
    { size: 60, gain: 0.6, replace: true },
    { size: [9, 4], octaves: 3, zoffset: -1.3, seed: 7, color: [1, 0.5, 0], opacity: 0.5 },
    { size: 0, invert: true, output: "alpha" },
  ],
  stages: [sumOctaves],
  describe(context) {
    const { size, octaves: count, lacunarity, gain, zoffset, seed } = context.knobs;
    const { pixelAspect } = formatOf(context);
    const layers = [{ scale: 1, weight: 1 }];
    for (let last = layers[0]!; layers.length < count; layers.push(last))
      last = { scale: last.scale * lacunarity, weight: last.weight * gain };
    const total = layers.reduce((sum, { weight }) => sum + weight, 0);

    return fill(context, (blank, pixelSize) => {
      const octaves = layers
        .map(({ scale, weight }, index): Octave => {
          const frequency = [(scale * pixelSize * pixelAspect) / size[0], (scale * pixelSize) / size[1]] as const;
          const amplitude = (weight / total) * visibility(Math.max(...frequency));
          return { index, frequency, depth: zoffset * scale, amplitude };
        })
        .filter(({ amplitude }) => amplitude > 0);
      const box = boxes.ofFormat(blank.format);
      return blank.compute(sumOctaves, { seed, octaves }, { box, channels: ["A"] }).map(aroundHalf, undefined);
    });
  },
});
