import { defineOp, type Format, type KnobValues, knob, type Matrix, matrices, port, warp } from "bipack/sdk";
import { filterKnob } from "./filter-knob.ts";

const transformKnobs = {
  translate: knob.xy(0, { slider: [-1000, 1000], doc: "The move, in pixels." }),
  rotate: knob.number(0, { slider: [-180, 180], doc: "Degrees anticlockwise. Turning honours the pixel aspect." }),
  scale: knob.xy(1, { slider: [0, 4], doc: "One number, or one each for x and y. A negative one mirrors." }),
  skewX: knob.number(0, { slider: [-1, 1], doc: "Adds this much of y to x." }),
  skewY: knob.number(0, { slider: [-1, 1], doc: "Adds this much of x to y, after skewX." }),
  center: knob.xy(null, {
    slider: [0, 4096],
    doc: "The point to scale, skew and turn about. By default, the middle of the input's format.",
  }),
  invert_matrix: knob.boolean(false, { doc: "Undoes the move that the other knobs describe." }),
  filter: filterKnob,
  black_outside: knob.boolean(true, { doc: "When off, the edge pixels repeat to fill the format." }),
  motionblur: knob.integer(0, {
    min: 0,
    max: 1024,
    slider: [0, 32],
    doc: "How many moments of the shutter's time are averaged. 0 turns motion blur off.",
  }),
  shutter: knob.number(0.5, {
    min: 0,
    slider: [0, 2],
    doc: "How many frames the shutter stays open, centred on the frame.",
  }),
};

type TransformKnobs = KnobValues<typeof transformKnobs>;

function matrixOf(knobs: TransformKnobs, format: Format): Matrix {
  const [x, y] = knobs.center ?? [format.width / 2, format.height / 2];
  const matrix = matrices.chain(
    matrices.move(-x, -y),
    matrices.scale(...knobs.scale),
    [1, knobs.skewX, 0, 0, 1, 0, 0, 0, 1],
    [1, 0, 0, knobs.skewY, 1, 0, 0, 0, 1],
    matrices.scale(format.pixelAspect, 1),
    matrices.rotate(knobs.rotate),
    matrices.scale(1 / format.pixelAspect, 1),
    matrices.move(x + knobs.translate[0], y + knobs.translate[1]),
  );
  // What cannot be inverted is flat, and shows nothing either way.
  return (knobs.invert_matrix && matrices.invert(matrix)) || matrix;
}

/** The middles of equal parts of the time that the shutter is open. */
function moments(frame: number, { motionblur, shutter }: TransformKnobs): number[] {
  return Array.from({ length: motionblur }, (_, index) => frame + shutter * ((index + 0.5) / motionblur - 0.5));
}

export const Transform = defineOp({
  name: "Transform",
  doc:
    "Scales, skews and turns the image about a centre, in that order, and then moves it. " +
    "A run of transforms samples the image once, with the last one's filter.",
  inputs: { in: port.image() },
  knobs: transformKnobs,
  handles: [{ kind: "transform", translate: "translate", rotate: "rotate", scale: "scale", center: "center" }],
  samples: [
    { translate: [3, -2] },
    { translate: [0.25, 1.5], filter: "lanczos6" },
    { rotate: 5, filter: "keys" },
    { rotate: 90, filter: "impulse" },
    { rotate: -30, scale: [0.4, 1.7], skewX: 0.2, filter: "lanczos4" },
    { rotate: 20, black_outside: false, invert_matrix: true },
    { scale: [-0.03, 2], filter: "mitchell" },
    { scale: 0 },
    {
      rotate: {
        keys: [
          [0, 0, "linear"],
          [10, 200],
        ],
      },
      motionblur: 3,
    },
  ],
  async describe({ inputs, knobs, frame, knobsAt }) {
    const poses = knobs.motionblur > 1 ? await Promise.all(moments(frame, knobs).map((at) => knobsAt(at))) : [knobs];
    return warp(inputs.in, {
      matrices: poses.map((pose) => matrixOf(pose, inputs.in.format)),
      filter: knobs.filter,
      edges: knobs.black_outside ? "black" : "repeat",
    });
  },
});
