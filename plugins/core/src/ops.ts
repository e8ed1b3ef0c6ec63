import type { Op } from "bipack/sdk";
import { sceneOps } from "../../../ops/3d/index.ts";
import { analysisOps } from "../../../ops/analysis/index.ts";
import { CameraTracker } from "../../../ops/camera-track/camera-tracker.ts";
import { channelOps } from "../../../ops/channel/index.ts";
import { colorOps } from "../../../ops/color/index.ts";
import { drawOps } from "../../../ops/draw/index.ts";
import { filterOps } from "../../../ops/filter/index.ts";
import { flowOps } from "../../../ops/flow/index.ts";
import { grainOps } from "../../../ops/grain/index.ts";
import { imageOps } from "../../../ops/image/index.ts";
import { ioOps } from "../../../ops/io/index.ts";
import { keyerOps } from "../../../ops/keyer/index.ts";
import { mergeOps } from "../../../ops/merge/index.ts";
import { metadataOps } from "../../../ops/metadata/index.ts";
import { otherOps } from "../../../ops/other/index.ts";
import { RotoPaint } from "../../../ops/paint/roto-paint.ts";
import { PlanarTracker } from "../../../ops/planar/planar-tracker.ts";
import { repairOps } from "../../../ops/repair/index.ts";
import { Roto } from "../../../ops/roto/roto.ts";
import { timeOps } from "../../../ops/time/index.ts";
import { trackOps } from "../../../ops/track/index.ts";
import { transformOps } from "../../../ops/transform/index.ts";
import { viewerOps } from "../../../ops/viewer/index.ts";
import { warpOps } from "../../../ops/warp/index.ts";

/** The build makes each load on first use, from the file that exports it under its own name. */
export const OPS: readonly Op[] = [
  ioOps,
  imageOps,
  drawOps,
  timeOps,
  flowOps,
  channelOps,
  colorOps,
  filterOps,
  grainOps,
  keyerOps,
  mergeOps,
  transformOps,
  warpOps,
  Roto,
  RotoPaint,
  repairOps,
  trackOps,
  CameraTracker,
  PlanarTracker,
  sceneOps,
  analysisOps,
  metadataOps,
  otherOps,
  viewerOps,
].flat();
