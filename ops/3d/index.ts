import type { Op } from "bipack/sdk";
import { Axis } from "./axis.ts";
import { Camera } from "./camera.ts";
import { Card } from "./card.ts";
import { Scene } from "./scene.ts";

// biome-ignore format: one on each line
export const sceneOps: readonly Op[] = [
  Axis,
  Camera,
  Card,
  Scene,
];
