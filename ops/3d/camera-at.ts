import { type CameraMoment, type Log, matrices4, OpError, type TimedData } from "bipack/sdk";

interface WithCamera {
  readonly inputs: { readonly cam: TimedData<CameraMoment> };
  readonly frame: number;
  readonly log: Log;
}

function faultOf({ matrix, win_scale, near, far }: CameraMoment): string | undefined {
  if (!matrices4.invert(matrix)) return "has a scaling of 0";
  if (win_scale.includes(0)) return "has a win_scale of 0";
  return far > near ? undefined : "has a far that is not beyond its near";
}

/** The camera at the frame being described. It refuses one that sees nothing, and warns of one that is held. */
export async function cameraAt({ inputs: { cam }, frame, log }: WithCamera): Promise<CameraMoment> {
  const camera = await cam.at(frame);
  const fault = faultOf(camera);
  if (fault) throw new OpError(`${(await cam.origin(frame)).node} ${fault}, so it sees nothing`);
  // A shutter that is open at the first or last frame reaches a little beyond it.
  if (!(await cam.covers(Math.round(frame)))) {
    const { node, frames, remedy } = await cam.origin(frame);
    log.warn(`${node} has a camera only for frames ${frames[0]} to ${frames.at(-1)}, and is held beyond them`, {
      remedy,
    });
  }
  return camera;
}
