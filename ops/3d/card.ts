import { defineOp, type Format, type Geometry, Scene, scenes } from "bipack/sdk";
import { placementHandle, placementKnobs } from "./placement.ts";
import { surface, surfacePorts } from "./surface.ts";

function rectangle({ width, height, pixelAspect }: Format): Geometry {
  const top = height / (width * pixelAspect) / 2;
  return scenes.geometry({
    positions: [-0.5, -top, 0, 0.5, -top, 0, 0.5, top, 0, -0.5, top, 0],
    uvs: [0, 0, 1, 0, 1, 1, 0, 1],
    triangles: [0, 1, 2, 0, 2, 3],
  });
}

export const Card = defineOp({
  name: "Card",
  doc: "A flat rectangle that shows an image. It is one unit wide, as high as the image's aspect gives, centred, and faces +z.",
  inputs: surfacePorts,
  knobs: placementKnobs,
  samples: [{ translate: [0, 0, -2], rotate: [-20, 35, 5] }],
  handles: [placementHandle],
  derive: { type: Scene, at: (context) => surface(context, rectangle(context.inputs.img.format)) },
});
