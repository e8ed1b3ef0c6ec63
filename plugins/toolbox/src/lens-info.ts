import { defineOp, defineType, knob, port, z } from "bipack/sdk";

export const Lens = defineType({
  id: "toolbox.Lens",
  version: 1,
  doc: "A lens and the sensor behind it, in millimetres.",
  schema: z.object({ focalLength: z.number(), sensorWidth: z.number() }),
});

export const LensInfo = defineOp({
  name: "LensInfo",
  doc: "Holds the shot's lens, for any op that wants one. The image passes through.",
  inputs: { in: port.image() },
  knobs: {
    focal_length: knob.number(35, { min: 1, slider: [8, 200], doc: "In millimetres." }),
    sensor_width: knob.number(36, { min: 1, slider: [5, 70], doc: "In millimetres, across the format." }),
  },
  derive: {
    type: Lens,
    at: ({ knobs }) => ({ focalLength: knobs.focal_length, sensorWidth: knobs.sensor_width }),
  },
});
