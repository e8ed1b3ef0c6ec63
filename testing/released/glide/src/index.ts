import {
  boxes,
  defineBundle,
  defineOp,
  defineType,
  knob,
  type Matrix,
  matrices,
  type PixelFunction,
  port,
  remap,
  warp,
  z,
} from "bipack/sdk";

// A stranger's plugin that works with the built-in data types, which it declares again for itself.

const n = z.number();
const xy = z.tuple([n, n]).readonly();

const Motion = defineType({
  id: "bipack.Motion",
  version: 1,
  schema: z.object({
    frames: z.array(z.object({ frame: n, matrix: z.tuple([n, n, n, n, n, n, n, n, n]).readonly() })),
  }),
});

const Tracks = defineType({
  id: "bipack.Tracks",
  version: 1,
  schema: z.object({
    tracks: z.array(z.object({ name: z.string(), points: z.array(z.object({ frame: n, at: xy, error: n })) })),
  }),
});

const matrixAt = ({ frames }: z.infer<typeof Motion.schema>, frame: number): Matrix =>
  frames.find((each) => each.frame === frame)!.matrix;

const Drift = defineOp({
  name: "Drift",
  doc: "Derives a motion that slides by a share of the input's width.",
  inputs: { in: port.image() },
  knobs: { share: knob.number(0, { doc: "How far it has slid." }) },
  derive: {
    type: Motion,
    async value({ inputs, settings, knobsAt }) {
      const frames = [];
      for (let frame = settings.first; frame <= settings.last; frame++) {
        frames.push({ frame, matrix: matrices.move((await knobsAt(frame)).share * inputs.in.format.width, 0) });
      }
      return { frames };
    },
  },
});

const Follow = defineOp({
  name: "Follow",
  doc: "Moves the image from where the motion ends to where it is now.",
  inputs: { in: port.image(), motion: port.data(Motion) },
  describe({ inputs: { in: image, motion }, frame }) {
    const fromEnd = matrices.invert(motion.frames.at(-1)!.matrix)!;
    return warp(image, { matrices: [matrices.chain(fromEnd, matrixAt(motion, frame))], filter: "keys" });
  },
});

const waves: PixelFunction<number> = (_, height, { x, y }) => ({ r: x, g: y.add(x.mul(0.4).sin().mul(height)) });

const Ripple = defineOp({
  name: "Ripple",
  doc: "Bends the image into waves.",
  inputs: { in: port.image() },
  knobs: { height: knob.number(2, { doc: "In pixels." }) },
  describe({ inputs: { in: image }, knobs, blank }) {
    const positions = blank(image.format).map(waves, knobs.height, { box: boxes.ofFormat(image.format) });
    return remap(image, positions, { filter: "cubic", edges: "repeat" });
  },
});

const Corners = defineOp({
  name: "Corners",
  doc: "Marks where each point of some shapes goes in the whole of a motion.",
  inputs: { in: port.image(), motion: port.data(Motion) },
  knobs: {
    shapes: knob.json([], z.array(z.object({ points: z.array(z.object({ at: xy })) })), { doc: "As Roto's." }),
    reference: knob.number(1, { doc: "The frame at which the shapes are drawn." }),
  },
  handles: [{ kind: "shapes", shapes: "shapes", reference: "reference" }],
  compute({ inputs, knobs, output }) {
    for (const channel of output.channels) inputs.in.read(channel, output.plane(channel));
    const places = knobs.shapes.flatMap(({ points }) => points.map(({ at }) => at));
    for (const { matrix } of inputs.motion.frames) {
      for (const [u, v] of places) {
        const [x, y] = [Math.floor(u + matrix[2]), Math.floor(v + matrix[5])];
        if (!output.channels.includes("R") || !boxes.contains(output.box, [x, y, x + 1, y + 1])) continue;
        output.plane("R")[(y - output.box[1]) * output.width + x - output.box[0]] = 2;
      }
    }
  },
});

const Carry = defineOp({
  name: "Carry",
  doc: "Makes tracks of points that slide with a motion.",
  inputs: { in: port.image(), motion: port.data(Motion) },
  knobs: {
    points: knob.json([], z.array(z.object({ name: z.string(), frame: n, at: xy })), { doc: "As Tracker's." }),
    tracks: knob.data(Tracks),
  },
  handles: [{ kind: "tracker", points: "points", tracks: "tracks" }],
  async execute({ frames, knobs }) {
    const slides: { frame: number; matrix: Matrix }[] = [];
    for await (const { frame, inputs } of frames) slides.push({ frame, matrix: matrixAt(inputs.motion, frame) });
    const tracks = knobs.points.map(({ name, at: [x, y] }) => ({
      name,
      points: slides.map(({ frame, matrix }) => ({ frame, at: [x + matrix[2], y + matrix[5]] as const, error: 0 })),
    }));
    return { tracks: { tracks } };
  },
});

export default defineBundle({ name: "glide", version: "1.0.0", ops: [Drift, Follow, Ripple, Corners, Carry] });
