import { defineOp, port, Value } from "bipack/sdk";
import { perChannel } from "./per-channel.ts";

export const Invert = defineOp({
  name: "Invert",
  doc: "Makes a negative: 1 − x. To invert a matte, set `channels` to alpha.",
  inputs: { in: port.image() },
  samples: [{ channels: "rgb" }, { channels: "alpha" }],
  pixel: (inputs) => perChannel(inputs.in, (x) => Value.of(1).sub(x)),
});
