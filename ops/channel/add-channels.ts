import { boxes, channels, defineOp, knob, port } from "bipack/sdk";
import { componentOf } from "../draw/fill.ts";

export const AddChannels = defineOp({
  name: "AddChannels",
  doc: "Adds the channels that the image lacks, filled with a colour. Those that it has stay as they are.",
  inputs: { in: port.image() },
  knobs: {
    channels: knob.channels("none", {
      doc: "Channels such as alpha, Z or forward.u. A new name without a dot is a layer of R, G, B and A.",
    }),
    color: knob.color(0, { slider: [0, 1], doc: "What the new channels hold." }),
  },
  samples: [{ channels: ["Z", "forward.u"] }, { channels: "extra", color: [0.1, 0.2, 0.3, 1] }],
  describe({ inputs: { in: image }, knobs }) {
    const fresh = (name: string): string[] =>
      name.includes(".") ? [name] : channels.RGBA.map((part) => `${name}.${part}`);
    const added = [knobs.channels]
      .flat()
      .flatMap((name) => channels.find(name, image.channels) ?? fresh(name))
      .filter((name) => !image.channels.includes(name))
      .map((name) => [name, componentOf(knobs.color, name)] as const);
    const fillsFormat = added.some(([, value]) => value !== 0);
    const canvas = fillsFormat ? image.with({ box: boxes.union(image.box, boxes.ofFormat(image.format)) }) : image;
    return canvas.shuffle(Object.fromEntries(added));
  },
});
