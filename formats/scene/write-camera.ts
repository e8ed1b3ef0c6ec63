import { extname } from "node:path";
import { type Camera, type CameraMoment, FileError, type Format, type Log, matrices4 } from "bipack/sdk";
import { writeGltf } from "./gltf/write.ts";
import { withoutScale } from "./space.ts";

export interface CameraFileOptions {
  /** The format that the camera films, which decides its vertical field of view. */
  readonly format: Format;
  readonly fps: number;
  readonly log: Log;
}

const aspectOf = ({ width, height, pixelAspect }: Format): number => (width * pixelAspect) / height;

const verticalAngle = ({ focal, haperture, win_scale }: CameraMoment, format: Format): number =>
  2 * Math.atan((haperture * win_scale[0]) / aspectOf(format) / (2 * focal));

/** In the order ZXY, as Nuke's and our cameras start out. Each angle goes on from the line before, and never jumps a turn. */
function chanOf({ frames }: Camera, format: Format): string {
  let angles: readonly number[] = [0, 0, 0];
  const lines = frames.map((moment) => {
    const { translate, rotate } = matrices4.decompose(moment.matrix, "ZXY");
    const nearest = (each: readonly number[]): number[] =>
      each.map((angle, axis) => angle + 360 * Math.round((angles[axis]! - angle) / 360));
    const distance = (each: readonly number[]): number =>
      Math.hypot(...each.map((angle, axis) => angle - angles[axis]!));
    // Two sets of angles give each rotation. The second takes over as a camera tilts past the vertical.
    const [usual, over] = [nearest(rotate), nearest([180 - rotate[0], rotate[1] + 180, rotate[2] + 180])];
    angles = moment !== frames[0] && distance(over) < distance(usual) ? over : usual;
    const numbers = [...translate, ...angles, (verticalAngle(moment, format) * 180) / Math.PI];
    return `${[moment.frame, ...numbers.map((number) => number.toFixed(8))].join("\t")}\n`;
  });
  return lines.join("");
}

/** The bytes of a moving camera as a .chan, .gltf or .glb file, whichever `path` names. */
export function cameraFile(path: string, camera: Camera, { format, fps, log }: CameraFileOptions): Uint8Array {
  const extension = extname(path).toLowerCase();
  const frames = camera.frames.map((moment) => ({ ...moment, matrix: withoutScale(moment.matrix) }));
  if (![".chan", ".gltf", ".glb"].includes(extension))
    throw new FileError(path, "a camera is written as .chan, .gltf or .glb");
  if (frames.length === 0) throw new FileError(path, "the camera has no frames to write");
  if (frames.some(({ projection }) => projection !== "perspective"))
    throw new FileError(path, "only a perspective camera can be written");
  if (frames.some(({ win_translate: [x, y], win_scale: [across, up] }) => x !== 0 || y !== 0 || across !== up))
    log.warn(`${path}: it cannot hold the camera's win_translate, or an uneven win_scale`);
  if (extension === ".chan") return Buffer.from(chanOf({ frames }, format));
  if (frames[0]!.frame < 0) throw new FileError(path, "glTF cannot hold frames before 0: write a .chan");
  const keys = frames.map((moment) => ({
    ...moment,
    seconds: moment.frame / fps,
    yfov: verticalAngle(moment, format),
  }));
  return writeGltf(keys, aspectOf(format), extension === ".glb");
}
