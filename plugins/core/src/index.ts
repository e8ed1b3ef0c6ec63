import { defineBundle, FrameStats, Motion, NoiseProfile, Shapes, Tracks } from "bipack/sdk";
import { colourSystem } from "../../../colour/system.ts";
import { FILE_TYPES } from "../../../formats/file-types.ts";
import { FittedGrade } from "../../../ops/color/match-grade/fitted-grade.ts";
import { PlatePlan } from "../../../ops/repair/clean-plate/plan.ts";
import { tracksToMotion } from "../../../ops/track/tracks-to-motion.ts";
import { OPS } from "./ops.ts";

export default defineBundle({
  name: "core",
  version: "1.0.0",
  ops: OPS,
  // Those of the ops too, so that the types can be linked before any op has loaded.
  types: [FittedGrade, FrameStats, Motion, NoiseProfile, PlatePlan, Shapes, Tracks],
  casts: [tracksToMotion],
  fileTypes: FILE_TYPES,
  colour: colourSystem,
});
