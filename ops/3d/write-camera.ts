import { boxes, Camera, type CameraMoment, defineOp, type Format, knob, OpError, port } from "bipack/sdk";
import { cameraFile } from "../../formats/scene/write-camera.ts";

export const WriteCamera = defineOp({
  name: "WriteCamera",
  doc: "Saves a camera for other programs, with a key at each frame that is rendered. The image passes through.",
  inputs: {
    in: port.image({ doc: "Its format gives the vertical field of view. Unplugged, the comp's does." }),
    cam: port.data(Camera, { timed: true, doc: "The camera." }),
  },
  knobs: {
    file: knob.file("", { role: "write", doc: "A .chan, whose rotation order is ZXY, or a .gltf or .glb." }),
  },
  scan: {
    async plan({ inputs, knobs, frame }) {
      if (knobs.file === "") throw new OpError("it has no file to write", { knob: "file" });
      const job = { camera: await inputs.cam.require(frame), format: inputs.in.format };
      return { image: inputs.in, box: boxes.empty, channels: [], job };
    },
    strip: () => undefined,
  },
  async execute({ frames, knobs, settings, files, log }) {
    const keys: (CameraMoment & { frame: number })[] = [];
    let format: Format = settings.format;
    for await (const { frame, job } of frames) {
      keys.push({ ...job.camera, frame });
      format = job.format;
    }
    const camera = { frames: keys.sort((a, b) => a.frame - b.frame) };
    await files.write(knobs.file, [cameraFile(knobs.file, camera, { format, fps: settings.fps, log })]);
  },
});
