import {
  boxes,
  channels,
  defineOp,
  defineStage,
  FileError,
  knob,
  OpError,
  type PixelFunction,
  sequence,
  type Value,
} from "bipack/sdk";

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

const fromSrgb = (value: Value): Value =>
  value.le(0.04045).select(value.div(12.92), value.add(0.055).div(1.055).pow(2.4));

const toLight: PixelFunction = ({ in: { r, g, b, a } }) => ({
  r: fromSrgb(r).mul(a),
  g: fromSrgb(g).mul(a),
  b: fromSrgb(b).mul(a),
});

export const Svg = defineOp({
  name: "Svg",
  doc: "Draws an SVG file, sharp at any size, as premultiplied light with sRGB's primaries.",
  knobs: {
    file: knob.file("", { doc: "The drawing." }),
    format: knob.format({ doc: "The size that it is fitted into; the comp's by default." }),
  },
  samples: [{ file: "logo.svg" }],
  stages: [rasterise],
  describe({ knobs: { file, format }, frame, blank }) {
    if (file === "") throw new OpError('the knob "file" is not set');
    const whole = { box: boxes.ofFormat(format), channels: channels.RGBA, rows: "all" } as const;
    const drawn = blank(format).compute(rasterise, { path: sequence.at(file, frame) }, whole);
    return drawn.map(toLight, undefined);
  },
});
