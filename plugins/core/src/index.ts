import { Axis, Camera, defineBundle, FrameStats, Motion, NoiseProfile, Scene, Shapes, Tracks } from "bipack/sdk";
import { colourSystem } from "../../../colour/system.ts";
import { FILE_TYPES } from "../../../formats/file-types.ts";
import { cameraToAxis } from "../../../ops/3d/camera-to-axis.ts";
import { CameraSolve } from "../../../ops/camera-track/camera-solve.ts";
import { SolvedShot, solvedShotCasts } from "../../../ops/camera-track/solved-shot.ts";
import { FittedGrade } from "../../../ops/color/match-grade/fitted-grade.ts";
import { PlaneTrack, planeTrackToMotion } from "../../../ops/planar/plane-track.ts";
import { PlatePlan } from "../../../ops/repair/clean-plate/plan.ts";
import { tracksToMotion } from "../../../ops/track/tracks-to-motion.ts";
import { OPS } from "./ops.ts";

export default defineBundle({
  name: "core",
  version: "1.0.0",
  ops: OPS,
  // Those of the ops too, so that the types can be linked before any op has loaded.
  types: [
    Axis,
    Camera,
    CameraSolve,
    FittedGrade,
    FrameStats,
    Motion,
    NoiseProfile,
    PlaneTrack,
    PlatePlan,
    Scene,
    Shapes,
    SolvedShot,
    Tracks,
  ],
  casts: [cameraToAxis, planeTrackToMotion, ...solvedShotCasts, tracksToMotion],
  fileTypes: FILE_TYPES,
  colour: colourSystem,
});
