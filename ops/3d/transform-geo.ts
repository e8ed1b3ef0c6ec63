import { Axis, defineOp, port, Scene, scenes } from "bipack/sdk";
import { placementHandle, placementKnobs, worldMatrix } from "./placement.ts";

export const TransformGeo = defineOp({
  name: "TransformGeo",
  doc: "Moves a whole scene. Projections stay where they are, so the geometry moves through them.",
  inputs: {
    in: port.data(Scene, { timed: true, doc: "The scene to move." }),
    axis: port.data(Axis, { timed: true, optional: true, doc: "An Axis or a Camera that then carries it along." }),
  },
  knobs: placementKnobs,
  handles: [{ ...placementHandle, parent: "axis" }],
  samples: [{ rotate: [0, 0, 20] }],
  derive: {
    type: Scene,
    at: async ({ inputs, knobs, frame }) =>
      scenes.move(await inputs.in.at(frame), await worldMatrix(knobs, inputs.axis, frame)),
  },
});
