import { Camera, defineOp, type Image, knob, port, scenes } from "bipack/sdk";
import { cameraAt } from "./camera-at.ts";

export const Project3D = defineOp({
  name: "Project3D",
  doc:
    "Throws an image from a camera onto the geometry whose img it is wired to, as a slide projector would. " +
    "Viewed by itself, it shows the image unchanged.",
  inputs: {
    in: port.image({ doc: "The picture. Its format fills the camera's view." }),
    cam: port.data(Camera, { timed: true, doc: "The projector. Wire it through a FrameHold to project one frame." }),
  },
  knobs: {
    project_on: knob.choice("both", ["both", "front", "back"], {
      doc: "front reaches only the surfaces that face the projector, and back only those that face away.",
    }),
    crop: knob.boolean(true, { doc: "Projects nothing beyond the image's format." }),
    occlusion: knob.choice("none", ["none", "self", "world"], {
      doc: "Leaves clear what the projector cannot see: behind the same mesh, or behind any in the rendered scene.",
    }),
  },
  samples: [{ project_on: "front", occlusion: "self" }],
  describe: async (context): Promise<Image> => {
    const { project_on, crop, occlusion } = context.knobs;
    return scenes.project(context.inputs.in, { camera: await cameraAt(context), project_on, crop, occlusion });
  },
});
