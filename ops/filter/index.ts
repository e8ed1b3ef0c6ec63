import type { Op } from "bipack/sdk";
import { Blur } from "./blur.ts";
import { Defocus } from "./defocus.ts";
import { Dilate } from "./dilate.ts";
import { EdgeBlur } from "./edge-blur.ts";
import { Erode } from "./erode.ts";
import { FilterErode } from "./filter-erode.ts";
import { Glow } from "./glow.ts";
import { Matrix } from "./matrix.ts";
import { Median } from "./median.ts";
import { Sharpen } from "./sharpen.ts";
import { VectorBlur } from "./vector-blur.ts";
import { ZDefocus } from "./z-defocus.ts";

export const filterOps: readonly Op[] = [
  Blur,
  Defocus,
  ZDefocus,
  VectorBlur,
  Dilate,
  Erode,
  FilterErode,
  EdgeBlur,
  Glow,
  Median,
  Sharpen,
  Matrix,
];
