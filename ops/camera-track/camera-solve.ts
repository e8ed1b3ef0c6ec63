import { defineType, z } from "bipack/sdk";
import { unpackTracks } from "./tracks.ts";

function makeFields() {
  const floats = z.instanceof(Float32Array);
  const size = z.number().positive().max(Number.MAX_VALUE);

  const tracked = z.object({
    /** In rising order. */
    frames: z.array(z.number()),
    format: z.object({ width: size, height: size, pixelAspect: size }),
    /** How many of the format's pixels each tracked pixel spans. */
    reduction: size,
    /** As `packTracks` makes them. */
    tracks: z.instanceof(Uint8Array),
    /** Stands for the footage and the knobs that the tracks were made from. */
    source: z.string(),
  });

  /** It is in the solver's own space: the first camera is at rest, and the usual point lies 10 from it. */
  const solution = z.object({
    isTripod: z.boolean(),
    /** In widths of the format. */
    focal: size,
    /** For each frame, the top three rows of the matrix from the camera to the world. */
    cameras: floats,
    /** For each frame, the root of the mean squared error of the tracks that are used, in pixels. */
    frameErrors: floats,
    /** For each track, x, y and z. They are NaN if it is not used, or shows too little parallax to be placed. */
    points: floats,
    /** For each track, in pixels. It is NaN for one that was deleted. */
    trackErrors: floats,
    /** A track with a larger error was rejected. */
    errorLimit: z.number(),
    doubts: z.array(z.object({ message: z.string(), frames: z.array(z.number()).readonly().optional() })),
  });

  return z.object({ tracked, solution: solution.optional(), failure: z.string().optional() });
}

export type CameraSolve = z.infer<ReturnType<typeof makeFields>>;
export type Tracked = CameraSolve["tracked"];
export type Solution = NonNullable<CameraSolve["solution"]>;

function isWhole({ tracked: { frames, tracks }, solution }: CameraSolve): boolean {
  const count = unpackTracks(tracks, frames.length)?.length;
  if (count === undefined || !solution) return count !== undefined;
  const { cameras, frameErrors, points, trackErrors } = solution;
  const hasCameras = cameras.length === 12 * frames.length && cameras.every(Number.isFinite);
  return (
    hasCameras && frameErrors.length === frames.length && points.length === 3 * count && trackErrors.length === count
  );
}

export const CameraSolve = defineType<CameraSolve>({
  id: "bipack.CameraSolve",
  version: 1,
  doc: "A CameraTracker's tracks, with the cameras and points that it solved from them, or why it could not.",
  schema: z.lazy(() => makeFields().refine(isWhole, "its tracks, cameras and points do not fit together")),
});
