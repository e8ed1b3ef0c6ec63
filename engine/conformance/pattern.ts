import { boxes, defineOp, knob } from "bipack/sdk";
import { OBJECT_CHANNELS, OBJECT_METADATA, objectsAt } from "./cryptomatte.ts";

const CHANNELS = ["R", "G", "B", "A", "Z", "diffuse.R", "diffuse.G", "diffuse.B"];
const EXTREMES = [NaN, Infinity, -Infinity, 3e38, -3e38];

/** A pseudo-random number from 0 to 1 for each pixel and seed. */
function noise(x: number, y: number, seed: number): number {
  let bits = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(seed + 1, 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return ((bits ^ (bits >>> 13)) >>> 8) / 2 ** 24;
}

/**
 * Turns noise into a value for a channel. Colours go a little below 0 and above 1, and alpha is often exactly 0 or 1.
 */
function shade(channel: string, random: number): number {
  if (channel === "A") return Math.min(1, Math.max(0, random * 1.5 - 0.25));
  return channel === "Z" ? 1 + random * 9 : random * 1.5 - 0.125;
}

export const Pattern = defineOp({
  name: "Pattern",
  doc: "Noise in R, G, B, A, Z and the layer `diffuse`. It moves one pixel to the right at each frame.",
  knobs: {
    format: knob.format({ doc: "The size of the picture; the comp's by default." }),
    box: knob.box(null, { doc: "The bounding box. By default it is the format, and edges repeat." }),
    seed: knob.integer(0, { doc: "Picks the noise." }),
    extremes: knob.boolean(false, { doc: "Makes one value in fifty NaN, infinite or huge." }),
    objects: knob.boolean(false, { doc: "Adds a Cryptomatte of `floor` and `ball1` to `ball4`." }),
  },
  samples: [{ box: [-3, 2, 9, 700], extremes: true }],
  params: ({ knobs: { seed, extremes }, frame }) => ({ seed, extremes, shift: Math.round(frame) }),
  describe: ({ knobs: { format, box, objects } }) => ({
    format,
    box: boxes.enclose(box ?? boxes.ofFormat(format)),
    edges: box ? "black" : "repeat",
    channels: objects ? [...CHANNELS, ...OBJECT_CHANNELS] : CHANNELS,
    metadata: objects ? OBJECT_METADATA : {},
  }),
  compute({ output, params: { seed, extremes, shift } }) {
    const [left, bottom, right, top] = output.box;
    for (const channel of output.channels) {
      const plane = output.plane(channel);
      const stream = seed * CHANNELS.length + CHANNELS.indexOf(channel);
      const part = OBJECT_CHANNELS.indexOf(channel);
      for (let y = bottom, index = 0; y < top; y++) {
        for (let x = left; x < right; x++, index++) {
          const random = noise(x - shift, y, stream);
          const extreme = extremes ? EXTREMES[Math.floor(random * 50 * EXTREMES.length)] : undefined;
          plane[index] = extreme ?? (part < 0 ? shade(channel, random) : objectsAt(x - shift, y)[part]!);
        }
      }
    }
  },
});
