import { Axis, Camera, defineCast } from "bipack/sdk";

export const cameraToAxis = defineCast({
  from: Camera,
  to: Axis,
  convert: ({ frames }) => ({ frames: frames.map(({ frame, matrix }) => ({ frame, matrix })) }),
});
