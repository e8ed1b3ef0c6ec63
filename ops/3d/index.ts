import type { Op } from "bipack/sdk";
import { Axis } from "./axis.ts";
import { Camera } from "./camera.ts";
import { Card } from "./card.ts";
import { Card3D } from "./card-3d.ts";
import { DepthToPosition } from "./depth-to-position.ts";
import { ReadGeo } from "./read-geo.ts";
import { Reconcile3D } from "./reconcile-3d.ts";
import { Scene } from "./scene.ts";

// biome-ignore format: one on each line
export const sceneOps: readonly Op[] = [
  Axis,
  Camera,
  Card,
  Scene,
  ReadGeo,
  Card3D,
  Reconcile3D,
  DepthToPosition,
];
