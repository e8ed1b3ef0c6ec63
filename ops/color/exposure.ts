import { defineOp, knob, port } from "bipack/sdk";
import { perChannel, perComponent } from "./per-channel.ts";

export const Exposure = defineOp({
  name: "Exposure",
  doc: "Changes the light as a camera's aperture would: x × 2^stops.",
  inputs: { in: port.image() },
  knobs: { stops: knob.color(0, { slider: [-5, 5], doc: "Each stop doubles the light." }) },
  samples: [{ stops: 1.5 }, { stops: [-1, 0, 1], channels: "all" }],
  params: ({ knobs }) => perComponent((c) => 2 ** knobs.stops[c]),
  pixel: (inputs, gains) => perChannel(inputs.in, (x, c) => x.mul(gains[c])),
});
