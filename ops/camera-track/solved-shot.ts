import { Axis, Camera, defineCast, defineType, Scene, z } from "bipack/sdk";
import { cameraToAxis } from "../3d/camera-to-axis.ts";

export interface SolvedShot {
  readonly camera: Camera;
  /** It holds one point cloud. */
  readonly scene: Scene;
}

export const SolvedShot = defineType<SolvedShot>({
  id: "bipack.SolvedShot",
  version: 1,
  doc: "A tracked camera and its point cloud, in one world. It casts to a Camera, an Axis and a Scene.",
  schema: z.lazy(() => z.object({ camera: Camera.schema, scene: Scene.schema })),
  // Time ops retime the camera that it is cast to, and the points never move.
  timeless: true,
});

export const solvedShotCasts = [
  defineCast({ from: SolvedShot, to: Camera, convert: ({ camera }) => camera }),
  defineCast({ from: SolvedShot, to: Scene, convert: ({ scene }) => scene }),
  defineCast({
    from: SolvedShot,
    to: Axis,
    convert: ({ camera }) => cameraToAxis.convert(camera),
  }),
];
