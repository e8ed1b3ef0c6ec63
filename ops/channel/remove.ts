import { channels, defineOp, knob, port } from "bipack/sdk";

export const Remove = defineOp({
  name: "Remove",
  doc: "Takes channels or layers out of an image, or keeps only some. Those that are gone are never read or computed.",
  inputs: { in: port.image() },
  knobs: {
    operation: knob.choice("remove", ["remove", "keep"], { doc: "Whether `channels` are the ones to go or to stay." }),
    channels: knob.channels("none", { doc: "A channel, a layer, rgb, rgba, alpha or all, or a list of these." }),
  },
  samples: [{ channels: "B" }, { operation: "keep", channels: "rgb" }],
  describe({ inputs, knobs }) {
    const named = new Set(channels.select(knobs.channels, inputs.in.channels));
    const removed = inputs.in.channels.filter((name) => named.has(name) === (knobs.operation === "remove"));
    return inputs.in.shuffle(Object.fromEntries(removed.map((name) => [name, null])));
  },
});
