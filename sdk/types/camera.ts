import { z } from "zod";
import { blendNumbers, blendPlacements } from "../space/blend.ts";
import type { CameraMoment } from "../space/cameras.ts";
import { matrix4Schema } from "./axis.ts";
import { builtInType } from "./built-in.ts";

export function cameraFields() {
  const n = z.number();
  const xy = z.tuple([n, n]).readonly();
  const projection = z.enum(["perspective", "orthographic"]);
  const lens = { focal: n.positive(), haperture: n.positive(), near: n, far: n };
  return { matrix: matrix4Schema(), ...lens, win_translate: xy, win_scale: xy, projection };
}

function blend(from: CameraMoment, to: CameraMoment, share: number): CameraMoment {
  const numbersOf = (camera: CameraMoment): number[] =>
    [camera.focal, camera.haperture, camera.near, camera.far, camera.win_translate, camera.win_scale].flat();
  const [focal, haperture, near, far, x, y, width, height] = blendNumbers(numbersOf(from), numbersOf(to), share);
  return {
    matrix: blendPlacements(from.matrix, to.matrix, share),
    ...{ focal: focal!, haperture: haperture!, near: near!, far: far! },
    win_translate: [x!, y!],
    win_scale: [width!, height!],
    projection: (share < 0.5 ? from : to).projection,
  };
}

export interface Camera {
  readonly frames: readonly (CameraMoment & { readonly frame: number })[];
}

/** A camera over time. At one time it is a `CameraMoment`. */
export const Camera = builtInType<Camera, CameraMoment>(
  () => z.object({ frames: z.array(z.object({ frame: z.number(), ...cameraFields() })) }),
  {
    id: "bipack.Camera",
    version: 1,
    doc:
      "For each frame, in rising order, a 4×4 matrix by rows from the camera to the world, and its lens. " +
      "It looks down its own −z with y up, and its horizontal aperture spans the format's width.",
    fields: { world_matrix: ({ matrix }: CameraMoment) => matrix },
    timeline: {
      split: ({ frames }) => frames.map(({ frame, ...moment }) => ({ frame, moment })),
      join: (moments) => ({ frames: moments.map(({ frame, moment }) => ({ ...moment, frame })) }),
      between: (before, after, frame) =>
        blend(before.moment, after.moment, (frame - before.frame) / (after.frame - before.frame)),
      inspect: ({ matrix, focal, haperture }) => ({ matrix, focal, haperture }),
    },
  },
);
