import { Unreadable } from "../../source.ts";
import type { Lens } from "../model.ts";
import type { Animated } from "./animation.ts";

const MM_PER_INCH = 25.4;
/** What the field of view spans, by `ApertureMode`. In the other modes it spans the width. */
const [BOTH_SIDES, HEIGHT] = [0, 2];

/** The defaults are FBX's own. */
export function lensOf(camera: Animated, frame: number): Lens {
  const read = (name: string, fallback: number): number => camera.number(name, frame, fallback);
  if (read("CameraProjectionType", 0) !== 0)
    throw new Unreadable("its camera is orthographic, and programs do not agree on the size of those in FBX");
  // Rounding gives back the millimetres that the exporter turned into inches.
  const haperture = Number((read("FilmWidth", 0.816) * read("FilmSqueezeRatio", 1) * MM_PER_INCH).toPrecision(12));
  const mode = read("ApertureMode", HEIGHT);
  const angle = mode === BOTH_SIDES ? "FieldOfViewX" : "FieldOfView";
  const side = mode === HEIGHT ? read("FilmHeight", 0.612) * MM_PER_INCH : haperture;
  // A file may state both the focal length and the angle. The one that is animated counts.
  const isByAngle =
    !camera.curves.has("FocalLength") && (camera.curves.has(angle) || !camera.object.own.has("FocalLength"));
  const shiftOf = (name: string): number => (2 * read(name, 0) * MM_PER_INCH) / haperture;
  return {
    haperture,
    focal: isByAngle ? side / 2 / Math.tan((read(angle, 25.115) * Math.PI) / 360) : read("FocalLength", 0),
    shift: [shiftOf("FilmOffsetX"), shiftOf("FilmOffsetY")],
    near: read("NearPlane", 10),
    far: read("FarPlane", 4000),
  };
}
