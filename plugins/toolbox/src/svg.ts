import { boxes, channels, defineOp, defineStage, FileError, knob, OpError, sequence } from "bipack/sdk";

const rasterise = defineStage<{ path: string }>({
  async compute({ params: { path }, output, sharp }) {
    const bytes = await (await sharp())(path)
      .ensureAlpha()
      .resize(output.width, output.height, { fit: "contain", background: "transparent" })
      .flip() // sharp's rows run from the top, and Bipack's from the bottom.
      .raw()
      .toBuffer()
      .catch((error: Error) => Promise.reject(new FileError(path, error.message)));
    channels.RGBA.forEach((channel, offset) => {
      const plane = output.plane(channel);
      for (let index = 0; index < plane.length; index++) plane[index] = bytes[index * 4 + offset]! / 255;
    });
  },
});

export const Svg = defineOp({
  name: "Svg",
  doc: "Draws an SVG file, sharp at any size, as premultiplied light in the working space.",
  knobs: {
    file: knob.file("", { doc: "The drawing." }),
    format: knob.format({ doc: "The size that it is fitted into; the comp's by default." }),
  },
  buttons: {
    natural_size: {
      doc: "Sets the format to the size that the drawing gives itself.",
      async press({ knobs: { file }, frame, sharp }) {
        if (file === "") throw new OpError('the knob "file" is not set');
        const path = sequence.at(file, frame);
        const { width, height } = await (await sharp())(path)
          .metadata()
          .catch((error: Error) => Promise.reject(new FileError(path, error.message)));
        return { format: { width, height, pixelAspect: 1 } };
      },
    },
  },
  samples: [{ file: "logo.svg" }],
  stages: [rasterise],
  describe({ knobs: { file, format }, frame, blank, colour }) {
    if (file === "") throw new OpError('the knob "file" is not set');
    const whole = { box: boxes.ofFormat(format), channels: channels.RGBA, rows: "all" } as const;
    const drawn = blank(format).compute(rasterise, { path: sequence.at(file, frame) }, whole);
    return colour.convert(drawn, "sRGB", "linear", { premultiply: true });
  },
});
