import { defineOp, knob, OpError, port } from "bipack/sdk";
import { HotPixels, neighbours } from "./hot-pixels.ts";

/** The index of every pixel that has eight neighbours. */
function* interior(width: number, height: number): Generator<number> {
  for (let y = 1; y < height - 1; y++) for (let x = 1; x < width - 1; x++) yield y * width + x;
}

export const FindHotPixels = defineOp({
  name: "FindHotPixels",
  doc: "Finds the pixels that outshine all their neighbours in every frame. The image passes through.",
  inputs: { in: port.image() },
  knobs: {
    threshold: knob.number(0.1, { min: 0, slider: [0, 1], doc: "By how much, in any of R, G and B." }),
    found: knob.data(HotPixels, { doc: "What it found." }),
  },
  async execute({ frames, knobs, log }) {
    let suspects: number[] | undefined;
    let width = 0;
    for await (const { frame, inputs } of frames) {
      const { format } = inputs.in;
      if (suspects && format.width !== width) throw new OpError(`the width changes at frame ${frame}`);
      width = format.width;
      const planes = await Promise.all(["R", "G", "B"].map((channel) => inputs.in.plane(channel)));
      const outshines = (plane: Float32Array, index: number): boolean => {
        const limit = plane[index]! - knobs.threshold;
        return plane[index - 1]! < limit && neighbours(plane, width, index).every((value) => value < limit);
      };
      const stillHot: number[] = [];
      for (const index of suspects ?? interior(width, format.height)) {
        if (planes.some((plane) => outshines(plane, index))) stillHot.push(index);
      }
      suspects = stillHot;
    }
    const pixels = (suspects ?? []).map((index) => ({ x: index % width, y: Math.floor(index / width) }));
    log.info(`hot pixels: ${pixels.length}`);
    return { found: { pixels } };
  },
});
