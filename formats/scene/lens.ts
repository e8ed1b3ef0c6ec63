import { type CameraMoment, cameras, type Format } from "bipack/sdk";
import { damaged } from "../source.ts";
import type { Lens } from "./model.ts";

type CameraLens = Omit<CameraMoment, "matrix">;

/** A Camera's knobs, which count where its file is silent, and the comp's format. */
export interface OwnLens extends CameraLens {
  readonly vaperture: number | null;
  readonly format: Format;
}

const SAME_FOCAL = 0.001;

/** A vertical field of view tells the focal length only with the film back's height, so one that the artist set wins over a guess. */
function focalByHeight(
  height: number,
  { focal, haperture, vaperture, format }: OwnLens,
  warn: (message: string) => void,
): number {
  if (vaperture !== null) return vaperture / height;
  const guess = (haperture * format.height) / (format.width * format.pixelAspect) / height;
  if (focal === cameras.standard.focal) return guess;
  if (Math.abs(guess / focal - 1) > SAME_FOCAL)
    warn(
      "focal is set, so the file's field of view is not used. To follow that, set vaperture to the film back's height",
    );
  return focal;
}

/** `unit` is the length of the file's unit. */
export function cameraLens(lens: Lens, unit: number, own: OwnLens, warn: (message: string) => void): CameraLens {
  const scaled = (length: number | undefined): number | undefined => length && length * unit;
  const [haperture, width] = [lens.haperture ?? own.haperture, scaled(lens.parallelWidth) ?? lens.width];
  let focal = lens.focal ?? own.focal;
  if (width !== undefined) focal = haperture / width;
  if (lens.height !== undefined) focal = focalByHeight(lens.height, own, warn);
  const [near, far] = [scaled(lens.near) ?? own.near, scaled(lens.far) ?? own.far];
  const [x, y] = lens.shift ?? [0, 0];
  if (![focal, haperture, near, far, x, y].every(Number.isFinite) || focal <= 0 || haperture <= 0)
    throw damaged("its camera's lens makes no sense");
  return {
    ...{ focal, haperture, near, far, win_scale: own.win_scale },
    win_translate: [own.win_translate[0] + x, own.win_translate[1] + y],
    projection: lens.parallelWidth === undefined ? own.projection : "orthographic",
  };
}
