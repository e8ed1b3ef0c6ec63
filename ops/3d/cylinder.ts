import { defineOp, knob, Scene } from "bipack/sdk";
import { around, divisionKnobs, grid, type Patch } from "./grid.ts";
import { placementHandle, placementKnobs } from "./placement.ts";
import { surface, surfacePorts } from "./surface.ts";

export const Cylinder = defineOp({
  name: "Cylinder",
  doc: "An open tube about the y axis, with an image wrapped around it. The image's middle faces +z.",
  inputs: surfacePorts,
  knobs: {
    radius: knob.number(1, { min: 0, slider: [0, 10], doc: "From its axis to its surface." }),
    height: knob.number(2, { min: 0, slider: [0, 10], doc: "Its length, half of which lies above its centre." }),
    ...divisionKnobs(1, 30),
    ...placementKnobs,
  },
  handles: [placementHandle],
  samples: [{ translate: [0, 0, -10], rotate: [25, 0, 0] }],
  derive: {
    type: Scene,
    at(context): Scene {
      const { radius, height } = context.knobs;
      const tube: Patch = (u, v) => {
        const normal = around(u);
        return { position: [radius * normal[0], height * (v - 0.5), radius * normal[2]], normal };
      };
      return surface(context, grid(`cylinder ${radius} ${height}`, [tube], context.knobs));
    },
  },
});
